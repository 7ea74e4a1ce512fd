package malloclab.grader.course.intake;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import malloclab.grader.course.identity.Enrolment;
import malloclab.grader.model.submission.Language;
import org.jspecify.annotations.Nullable;

/**
 * Which site a download is from.
 *
 * @param entries without any folder that only wraps the whole class
 */
record Recognition(SiteName name, Site site, List<Upload> entries) {

  /** {@code chosen} overrides what the download looks like. */
  static Recognition of(List<Upload> entries, @Nullable SiteName chosen, List<Enrolment> enrolled) {
    Recognition here = recognise(entries, chosen, enrolled);
    // Zipping a folder of submissions, or exporting from Gradescope, adds one outer folder.
    List<Upload> inner =
        entries.stream()
            .filter(entry -> !entry.rest().isEmpty())
            .map(entry -> entry.at(entry.rest()))
            .toList();
    if (inner.isEmpty() || tops(entries).size() > 1 || here.name() != SiteName.PLAIN) {
      return here;
    }
    boolean isWork =
        Stream.of(Language.values())
            .anyMatch(
                language ->
                    tops(inner).stream().anyMatch(language.conventions()::marksOneSubmission));
    Recognition deeper = isWork ? recognise(inner, chosen, enrolled) : of(inner, chosen, enrolled);
    boolean isClass =
        deeper.name() != SiteName.PLAIN || !isWork && tops(deeper.entries()).size() > 1;
    return isClass ? deeper : here;
  }

  private static Recognition recognise(
      List<Upload> entries, @Nullable SiteName chosen, List<Enrolment> enrolled) {
    Site plain = new PlainFolder(entries);
    for (SiteName name : chosen != null ? List.of(chosen) : List.of(SiteName.values())) {
      Site site = name.read(entries, enrolled);
      int claimed =
          tops(entries.stream().filter(entry -> !site.claims(entry).isEmpty()).toList()).size();
      int others =
          tops(entries.stream()
                  .filter(entry -> site.claims(entry).isEmpty() && !plain.claims(entry).isEmpty())
                  .toList())
              .size();
      if (claimed > 0 && (chosen != null || claimed >= others && site.isCertain())) {
        return new Recognition(name, site, entries);
      }
    }
    return new Recognition(SiteName.PLAIN, plain, entries);
  }

  private static Set<String> tops(List<Upload> entries) {
    return entries.stream().map(Upload::top).collect(Collectors.toSet());
  }
}
