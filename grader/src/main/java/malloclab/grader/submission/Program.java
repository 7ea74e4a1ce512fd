package malloclab.grader.submission;

import java.util.List;
import malloclab.grader.result.Frame;

/**
 * A submission that has compiled and passed the bytecode rules, ready for a worker to load.
 *
 * @param mainClass the allocator's binary name
 * @param fields where each field is first assigned, since class files do not say where it is
 *     declared
 * @param codeDigest equal for submissions that differ only in names, comments and layout
 */
public record Program(
    String mainClass, List<CompiledClass> classes, List<FieldSite> fields, long codeDigest) {

  /** One class: {@code metered} counts steps, and {@code plain} is what the wall clock times. */
  public record CompiledClass(String name, byte[] metered, byte[] plain) {}

  /** A field, by its class's binary name and its own. */
  public record FieldSite(String owner, String name, Frame frame) {}
}
