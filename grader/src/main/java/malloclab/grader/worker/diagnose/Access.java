package malloclab.grader.worker.diagnose;

/**
 * One use of the heap. Runs repeat exactly, so its serial number finds it again in any replay.
 *
 * @param serial counts from 1 over the whole replay
 * @param op the operation that made it
 * @param value what was read or written; for a copy, the source address
 */
record Access(int serial, int op, AccessKind kind, int address, int bytes, long value) {

  boolean writes() {
    return kind == AccessKind.WRITE || kind == AccessKind.COPY;
  }

  boolean covers(int byteAddress) {
    return byteAddress >= address && byteAddress - address < bytes;
  }
}
