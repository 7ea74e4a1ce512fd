package malloclab.grader.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import malloclab.grader.testing.Bug;
import malloclab.grader.testing.Source;

/** A class of distinct explicit-list and segregated-list submissions, a tenth of them broken. */
record Classroom(Bench bench) {
  private static final List<Bug> BUGS =
      List.of(
          Bug.HEADS_NOT_CLEARED,
          Bug.LINK_NOT_SET,
          Bug.NULL_LINK,
          Bug.LEFT_ON_LIST,
          Bug.LEFT_ON_UNDESCRIBED_LIST);

  void grade() {
    int students = Integer.parseInt(Bench.setting("STUDENTS", "200"));
    Path submissions = bench.work.resolve("class");
    for (int i = 0; i < students; i++) {
      submission(i).saveIn(submissions.resolve("student" + i));
    }
    for (String clock : Bench.setting("CLOCKS", "steps,wall").split(",")) {
      double inC = Bench.median(Stream.generate(bench::compileAndDrive).limit(Bench.RUNS).toList());
      List<String> command =
          bench.grade("batch", submissions, "--out", bench.work.resolve(clock), "--clock", clock);
      Measure run = Measure.watch(command);
      Bench.row(
          students + " on the " + clock + " clock, each",
          "s",
          run.seconds() / students,
          inC,
          clock.equals("steps") ? "at most 0.25x" : "at most 0.7x");
      Bench.say(
          "  %.0f MB at most; again with nothing changed, %.1f s in all",
          run.peakMegabytes(), Measure.time(command).seconds());
      run.out()
          .lines()
          .filter(line -> line.startsWith("Graded"))
          .forEach(line -> Bench.say("  %s", line));
    }
  }

  private static Source submission(int number) {
    Source base = number % 10 == 9 ? BUGS.get(number / 10 % BUGS.size()).source() : Source.lists();
    int lists = number % 2 == 0 ? 1 : 8 + number / 2 % 12;
    return base.with("LISTS = 12", "LISTS = " + lists)
        .with("CHUNK = 4096", "CHUNK = " + (1024 + 8 * (number % 512)))
        .with("MIN_SPLIT = 16", "MIN_SPLIT = " + (16 + 8 * (number / 512)));
  }
}
