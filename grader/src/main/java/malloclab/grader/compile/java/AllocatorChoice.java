package malloclab.grader.compile.java;

import static malloclab.grader.model.submission.Candidates.isSpare;
import static malloclab.grader.model.submission.Candidates.prefer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import malloclab.MmAllocator;
import malloclab.grader.compile.bytecode.AllowList;
import malloclab.grader.model.result.Warning;
import malloclab.grader.model.result.WarningKind;
import malloclab.grader.model.submission.Candidates;
import malloclab.grader.model.submission.Language;
import malloclab.grader.model.submission.Selection;
import malloclab.grader.model.submission.SourceFile;
import malloclab.grader.model.submission.Submission;

/**
 * Decides which of a submission's files holds the allocator. Every command chooses here, so a batch
 * grades what the student's own {@code ./grade} did.
 */
final class AllocatorChoice {

  /** More allocators than this are not compiled to choose between them. */
  private static final int MOST_CANDIDATES = 20;

  private static final int MOST_WARNINGS = 5;

  private final Submission submission;
  private final SourceTree tree;
  private final Predicate<Compilation> isStarter;
  private final List<SourceFile> eligible = new ArrayList<>();

  AllocatorChoice(Submission submission, SourceTree tree, Predicate<Compilation> isStarter) {
    this.submission = submission;
    this.tree = tree;
    this.isStarter = isStarter;
    eligible.addAll(
        switch (submission.origin()) {
          case FILE -> submission.sources().subList(0, 1);
          case USUAL_PLACE -> fromUsualPlace(submission.sources());
          default -> submission.sources();
        });
  }

  /**
   * An allocator of the student's own at a usual path wins, so other folders need not be parsed.
   */
  private List<SourceFile> fromUsualPlace(List<SourceFile> files) {
    List<SourceFile> beside = new ArrayList<>(files);
    beside.removeIf(file -> !file.folder().isEmpty() && !file.folder().equals("src/"));
    boolean isSettled =
        beside.size() == files.size()
            || !runnable(files.subList(0, 1)).isEmpty()
                && !isStarter.test(tree.compile(files.get(0)));
    return isSettled ? beside : files;
  }

  /** One file, or several if there is real doubt. */
  List<SourceFile> choose() {
    List<SourceFile> chosen = eligible.size() == 1 ? eligible : likeliest();
    // With no argument, a folder that also holds a whole class still grades its own Mm.java.
    return chosen.size() > 1 && submission.origin() == Submission.Origin.USUAL_PLACE
        ? eligible.subList(0, 1)
        : chosen;
  }

  private List<SourceFile> likeliest() {
    List<SourceFile> named = runnable(eligible.stream().filter(this::hasUsualName).toList());
    List<SourceFile> others =
        declaringAllocators().stream().filter(file -> !hasUsualName(file)).toList();
    if (named.size() > MOST_CANDIDATES || named.size() == 1 && others.isEmpty()) {
      return settle(named);
    }
    List<SourceFile> edited =
        named.stream().filter(file -> !isStarter.test(tree.compile(file))).toList();
    if (!edited.stream().allMatch(Candidates::isSpare)) {
      return settle(edited);
    }
    // A student who leaves the starter as it came has written the allocator under another name.
    List<SourceFile> independent = outermost(runnable(others), named);
    boolean hasCurrentWork = !independent.stream().allMatch(Candidates::isSpare);
    for (List<SourceFile> candidates :
        List.of(hasCurrentWork ? independent : edited, independent, named)) {
      if (!candidates.isEmpty()) {
        return settle(candidates);
      }
    }
    return List.of(likeliestToExplain(others));
  }

  /** Accounts for every file, once {@link #choose} has given this one. */
  Selection select(SourceFile entry) {
    List<SourceFile> used = tree.compile(entry).files();
    List<SourceFile> allocators = eligible.size() == 1 ? List.of() : declaringAllocators();
    boolean listsAll =
        submission.origin() == Submission.Origin.FOLDER
            || submission.origin() == Submission.Origin.UPLOAD;
    List<String> notes = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    for (SourceFile file : eligible) {
      boolean isUsed = used.contains(file);
      boolean isRival =
          file != entry && allocators.contains(file) && !(isUsed && hasUsualName(entry));
      if (isRival
          && !Arrays.equals(file.bytes(), entry.bytes())
          && warnings.size() < MOST_WARNINGS) {
        warnings.add(passedOver(file, entry));
      } else if (listsAll && !isUsed) {
        notes.add(
            file.path()
                + " was not compiled: "
                + (tree.declarations(file).isTest()
                    ? "it is a test"
                    : "the allocator does not use it"));
      }
    }
    return new Selection(submission.indexesOf(used), List.of(), notes, warnings);
  }

  private Warning passedOver(SourceFile file, SourceFile entry) {
    boolean starter = hasUsualName(file) && isStarter.test(tree.compile(file));
    return Warning.of(
        WarningKind.OTHER_ALLOCATOR,
        file.path()
            + (starter ? " is the unchanged starter" : " holds an allocator too")
            + ". The one in "
            + entry.path()
            + " was graded"
            + (starter
                ? ""
                : ". The one to grade should be named Mm, and be the only one of that name"));
  }

  /** By its own name too, since a file with a bad enough error declares nothing. */
  private boolean hasUsualName(SourceFile file) {
    Declarations declared = tree.declarations(file);
    return file.stem().equals(AllocatorClass.USUAL_NAME)
        || declared.classNames().contains(declared.qualify(AllocatorClass.USUAL_NAME));
  }

  /** The files with a concrete class that is declared, directly or not, to be an allocator. */
  private List<SourceFile> declaringAllocators() {
    Set<String> allocators = new HashSet<>(Set.of(MmAllocator.class.getSimpleName()));
    Set<SourceFile> found = new HashSet<>();
    for (int known = 0; known < allocators.size(); ) {
      known = allocators.size();
      for (SourceFile file : eligible) {
        Declarations declared = tree.declarations(file);
        for (Declarations.DeclaredType type : declared.types()) {
          if (!Collections.disjoint(type.supertypes(), allocators)) {
            allocators.add(type.name());
            if (type.concrete() && !declared.isTest()) {
              found.add(file);
            }
          }
        }
      }
    }
    return eligible.stream().filter(found::contains).toList();
  }

  /**
   * A file that does not compile stays a candidate: its error must not hand the mark to another.
   */
  private List<SourceFile> runnable(List<SourceFile> files) {
    if (files.size() > MOST_CANDIDATES) {
      return files;
    }
    return files.stream()
        .filter(
            file ->
                tree.compile(file).error() != null
                    || !AllocatorClass.inEntry(tree.compile(file)).isEmpty())
        .toList();
  }

  /** Those that no other builds on, without any that only wrap or extend a starter. */
  private List<SourceFile> outermost(List<SourceFile> files, List<SourceFile> starters) {
    if (files.size() > MOST_CANDIDATES) {
      return files;
    }
    List<SourceFile> left = new ArrayList<>(files);
    left.removeIf(file -> !Collections.disjoint(tree.compile(file).files(), starters));
    for (SourceFile file : files) {
      if (left.contains(file)) {
        left.removeIf(part -> part != file && tree.compile(file).files().contains(part));
      }
    }
    return left;
  }

  /** Chooses between candidates only when the evidence is clear. */
  private List<SourceFile> settle(List<SourceFile> candidates) {
    List<SourceFile> left = prefer(candidates, file -> !isSpare(file));
    left = prefer(left, file -> !AllowList.isReserved(tree.declarations(file).packageName()));
    left = Candidates.preferUsualPath(left, Language.JAVA);
    if (left.size() == 1 || left.size() > MOST_CANDIDATES) {
      return left;
    }
    Set<List<String>> seen = new HashSet<>();
    List<SourceFile> distinct = new ArrayList<>(left);
    distinct.sort(Comparator.comparingInt(file -> file.path().length()));
    distinct.removeIf(
        file -> !seen.add(tree.compile(file).files().stream().map(SourceFile::text).toList()));
    return distinct;
  }

  /** With no allocator in sight, compiling this file is the best way to say what is wrong. */
  private SourceFile likeliestToExplain(List<SourceFile> declaring) {
    List<SourceFile> left = prefer(eligible, file -> !tree.declarations(file).isTest());
    left = prefer(prefer(left, declaring::contains), this::hasUsualName);
    return left.stream()
        .limit(MOST_CANDIDATES)
        .filter(file -> tree.compile(file).error() != null)
        .findFirst()
        .orElse(left.get(0));
  }
}
