package malloclab.grader.compile.c;

/** The C compiler is missing or does not work. That is the machine's fault, so there is no mark. */
public final class ToolchainException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final String INSTALL =
      "on Debian or Ubuntu: apt install clang lld; on macOS: brew install llvm lld";

  ToolchainException(String problem) {
    super(problem + ". Grading C needs clang and lld with WebAssembly support (" + INSTALL + ")");
  }
}
