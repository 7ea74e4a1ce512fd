package malloclab.grader.testing;

import java.nio.file.Path;
import malloclab.grader.model.submission.Submission;

/** A C allocator's source, and the edits that turn it into the one that a test needs. */
public record CSource(Source source) {
  /** Never reuses memory. Its parts are members, init, malloc and free. */
  public static CSource bump() {
    return named("bump");
  }

  /** An explicit list, with the classic interface. */
  public static CSource classic() {
    return named("classic");
  }

  /** Size classes, with the interface of CMU's lab since 2016. */
  public static CSource structs() {
    return named("structs");
  }

  /** The policy of {@link Source#lists()}. */
  public static CSource lists() {
    return named("lists");
  }

  private static CSource named(String name) {
    needsCompiler();
    return new CSource(new Source(Checkout.resource("submissions/c/" + name + ".c")));
  }

  /** Skips the test, and says so, unless C can be compiled here. */
  public static void needsCompiler() {
    Checkout.tool("clang", "clang-19", "clang-14");
    Checkout.tool("wasm-ld", "wasm-ld-19", "wasm-ld-14");
  }

  public String text() {
    return source.text();
  }

  public CSource with(String old, String replacement) {
    return new CSource(source.with(old, replacement));
  }

  public CSource in(String part, String code) {
    return new CSource(source.in(part, code));
  }

  /** The line that is marked with {@link Source#BLAME}, as a stack shows it. */
  public String blamed() {
    return source.blamed().replace("Mm.java", "mm.c");
  }

  public Path saveIn(Path folder) {
    return Checkout.write(folder.resolve("mm.c"), text());
  }

  public Submission submission() {
    return new Pack().with("mm.c", text()).uploaded();
  }

  public Grading grading() {
    return Grading.of(submission());
  }

  /** For grading it on a short trace, without the command. */
  public Grading briefly() {
    return grading().on("short2.rep");
  }
}
