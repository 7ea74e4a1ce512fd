package malloclab.grader.course.intake;

/** What an {@link Upload} is. Only the first two can be opened. */
public enum EntryKind {
  FILE,
  /** A file whose name the site replaced, so that only its content says what it is. */
  RENAMED,
  FOLDER,
  /** A link in a folder on disk. */
  LINK,
  /** In an archive: a link or device, or a path that would leave its folder. */
  UNSAFE
}
