package malloclab.grader.model.submission;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a lab and a machine add to the source files, when they are compiled.
 *
 * @param required the language that the lab requires, or null
 * @param headers the C headers that the lab names
 * @param seconds the processor time that one tool may take
 * @param clang the path of the C compiler, or empty if none is installed
 * @param linker the path of its linker, or empty
 */
public record BuildSettings(
    @Nullable Language required,
    int pointerBytes,
    int alignment,
    int heapLimit,
    List<SourceFile> headers,
    int seconds,
    String clang,
    String linker) {

  /** Java needs none of these. */
  public static final BuildSettings NONE = new BuildSettings(null, 0, 0, 0, List.of(), 0, "", "");
}
