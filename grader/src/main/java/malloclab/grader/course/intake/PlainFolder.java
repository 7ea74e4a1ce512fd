package malloclab.grader.course.intake;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import malloclab.grader.course.identity.Identity;
import malloclab.grader.course.identity.KeyKind;
import malloclab.grader.course.intake.Claim.Attempt;
import malloclab.grader.model.submission.Language;

/** No site: each folder, source file or archive is named after its student. */
final class PlainFolder implements Site {
  private final Set<String> students = new HashSet<>();
  private boolean hasFolders;

  PlainFolder(List<Upload> entries) {
    for (Upload entry : entries) {
      String top = entry.top();
      boolean work =
          Language.isMainSource(top) || Archives.isArchive(top) || Archives.isUnsupported(top);
      hasFolders |= isInFolder(entry);
      if ((isInFolder(entry) || work || entry.kind() != EntryKind.FILE)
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
                Identity.of(KeyKind.FILE_NAME, owner),
                Attempt.ONLY,
                isInFolder(entry) ? entry.at(entry.rest()) : entry))
        : List.of();
  }

  private static boolean isInFolder(Upload entry) {
    return entry.kind() == EntryKind.FOLDER || !entry.rest().isEmpty();
  }

  private static String owner(Upload entry) {
    boolean named =
        isInFolder(entry) || entry.kind() != EntryKind.FILE && !Language.isSource(entry.top());
    if (named) {
      return entry.top();
    }
    return Language.ofName(entry.top())
        .map(language -> language.conventions().stemOf(entry.top()))
        .orElse(entry.top().replaceFirst("(?i)(\\.tar)?\\.[^.]+$", ""));
  }
}
