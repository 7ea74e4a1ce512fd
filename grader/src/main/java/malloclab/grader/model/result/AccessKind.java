package malloclab.grader.model.result;

/** What an access did. */
public enum AccessKind {
  READ,
  WRITE,
  COPY,
  SBRK,
  REFUSED_SBRK
}
