package malloclab.grader.worker.diagnose;

/** What an access did. */
enum AccessKind {
  READ,
  WRITE,
  COPY,
  SBRK,
  REFUSED_SBRK
}
