package malloclab.grader.diagnose;

/**
 * One use of the heap. Runs repeat exactly, so its serial number finds it again in any replay.
 *
 * @param serial counts from 1 over the whole replay
 * @param op the operation that made it
 * @param value what was read or written; for a copy, the source address
 */
record Access(int serial, int op, Kind kind, int address, int bytes, long value) {
  enum Kind {
    READ,
    WRITE,
    COPY,
    SBRK,
    REFUSED_SBRK
  }

  boolean writes() {
    return kind == Kind.WRITE || kind == Kind.COPY;
  }

  boolean covers(int byteAddress) {
    return byteAddress >= address && byteAddress - address < bytes;
  }
}
