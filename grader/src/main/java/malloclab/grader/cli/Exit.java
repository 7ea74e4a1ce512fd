package malloclab.grader.cli;

/** The exit codes, which are public and permanent. */
final class Exit {
  static final int OK = 0;
  static final int ALLOCATOR_FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int GRADER_FAULT = 3;

  private Exit() {}
}
