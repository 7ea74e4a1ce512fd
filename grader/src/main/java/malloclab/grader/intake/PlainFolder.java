package malloclab.grader.intake;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import malloclab.grader.identity.Identity;
import malloclab.grader.identity.Key;
import malloclab.grader.intake.Claim.Attempt;
import malloclab.grader.submission.Clutter;

/** No site: each folder, Java file or archive is named after its student. */
final class PlainFolder implements Site {
  private final Set<String> students = new HashSet<>();
  private boolean hasFolders;

  PlainFolder(List<Upload> entries) {
    for (Upload entry : entries) {
      String top = entry.top();
      boolean work = Clutter.isJava(top) || Archives.isArchive(top) || Archives.isUnsupported(top);
      hasFolders |= isInFolder(entry);
      if ((isInFolder(entry) || work || entry.kind() != Upload.Kind.FILE)
          && !top.isEmpty()
          && !top.equals("..")) {
        students.add(owner(entry));
      }
    }
  }

  @Override
  public String label() {
    return hasFolders ? "a folder for each student" : "a file for each student";
  }

  /** Any other file belongs to the student of the same name, if there is one. */
  @Override
  public List<Claim> claims(Upload entry) {
    String owner = owner(entry);
    return students.contains(owner)
        ? List.of(
            new Claim(
                "folder " + owner,
                Identity.of(Key.Kind.FILE_NAME, owner),
                Attempt.ONLY,
                isInFolder(entry) ? entry.at(entry.rest()) : entry))
        : List.of();
  }

  private static boolean isInFolder(Upload entry) {
    return entry.kind() == Upload.Kind.FOLDER || !entry.rest().isEmpty();
  }

  private static String owner(Upload entry) {
    boolean named =
        isInFolder(entry) || entry.kind() != Upload.Kind.FILE && !Clutter.isJava(entry.top());
    return named ? entry.top() : entry.top().replaceFirst("(?i)(\\.tar|\\.java)?\\.[^.]+$", "");
  }
}
