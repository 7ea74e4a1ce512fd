package malloclab.grader.submission;

/**
 * One Java source file, as saved.
 *
 * @param path its path inside the submission, with {@code /} between folders
 */
public record SourceFile(String path, byte[] bytes) {
  /** The name without folders, which is how reports refer to it. */
  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
