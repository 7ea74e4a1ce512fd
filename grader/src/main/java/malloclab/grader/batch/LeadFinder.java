package malloclab.grader.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import malloclab.grader.lab.Lab;
import malloclab.grader.lab.Setting;
import malloclab.grader.result.TraceResult;
import malloclab.grader.result.Warning;
import malloclab.grader.rules.CodeShape;
import malloclab.grader.run.Compiled;
import malloclab.grader.run.Grader;
import malloclab.grader.score.Grade;
import malloclab.grader.submission.BuiltIn;
import malloclab.grader.submission.Program;
import malloclab.grader.submission.Starter;
import malloclab.grader.submission.Submission;
import malloclab.grader.text.Log;
import malloclab.grader.text.Text;
import malloclab.grader.worker.GraderFailure;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Lead}s that need no comparison between students. */
final class LeadFinder {
  /** Even an allocator that never reuses a block writes one header for each. */
  private static final double FEWEST_ACCESSES_PER_OP = 0.25;

  /** Independent solutions share almost none of a reference allocator's longer methods. */
  private static final double COPIED_SHARE = 0.4;

  private final Lab lab;
  private final Map<String, CodeShape> references = new LinkedHashMap<>();
  private @Nullable CodeShape starter;

  LeadFinder(Lab lab) {
    this.lab = lab;
  }

  List<Lead> find(Grader grader, Compiled compiled, Grade grade) {
    List<Lead> leads = new ArrayList<>();
    for (Warning warning : grade.result().warnings()) {
      if (warning.kind() == Warning.Kind.OTHER_ALLOCATOR) {
        leads.add(new Lead(Lead.Kind.OTHER_ALLOCATOR, warning.message()));
      }
    }
    // Load can only make an allocator slower, so it has not changed a full mark for throughput.
    if (grade.result().has(Warning.Kind.BUSY_MACHINE)
        && grade.score().thruPoints() < lab.number(Setting.THRU_POINTS)) {
      leads.add(
          new Lead(
              Lead.Kind.BUSY_MACHINE,
              "timed on a busy machine, so the mark may be too low; run the batch again when the machine is idle"));
    }
    heapUse(grade).ifPresent(leads::add);
    Program program = compiled.program();
    try {
      if (program != null) {
        knownCode(grader, program.shape()).ifPresent(leads::add);
      }
    } catch (GraderFailure e) {
      Log.warn("the code could not be compared with the reference allocators: " + e.getMessage());
    }
    return leads;
  }

  private static Optional<Lead> heapUse(Grade grade) {
    long accesses = 0;
    for (TraceResult trace : grade.result().traces()) {
      accesses += trace.observations().accesses();
    }
    long ops = grade.suite().totalOps();
    return grade.valid() && accesses < FEWEST_ACCESSES_PER_OP * ops
        ? Optional.of(
            new Lead(
                Lead.Kind.LITTLE_HEAP_USE,
                "barely uses the heap: "
                    + accesses
                    + " reads and writes in "
                    + Text.count(ops, "operation")
                    + ", so its data may be somewhere else"))
        : Optional.empty();
  }

  private Optional<Lead> knownCode(Grader grader, CodeShape code) {
    if (starter(grader).digest() == code.digest()) {
      return Optional.of(new Lead(Lead.Kind.UNCHANGED_STARTER, "this is the starter, unchanged"));
    }
    return references.entrySet().stream()
        .filter(reference -> reference.getValue().shareFoundIn(code) >= COPIED_SHARE)
        .max(Comparator.comparingDouble(reference -> reference.getValue().shareFoundIn(code)))
        .map(
            reference ->
                new Lead(
                    Lead.Kind.REFERENCE_CODE,
                    "holds "
                        + Text.fixed(100 * reference.getValue().shareFoundIn(code), 0)
                        + "% of the code of the reference allocator "
                        + reference.getKey()));
  }

  /**
   * The first call compiles the reference allocators too. A batch that grades nobody needs neither.
   */
  private synchronized CodeShape starter(Grader grader) {
    if (starter == null) {
      for (String name : BuiltIn.areIncluded() ? BuiltIn.labels() : List.<String>of()) {
        references.put(name, shapeOf(grader, BuiltIn.parse(name).orElseThrow()));
      }
      starter = shapeOf(grader, Starter.submission());
    }
    return starter;
  }

  /** Under the standard lab, since this lab's limits may be too tight for it. */
  private static CodeShape shapeOf(Grader grader, Submission submission) {
    Compiled compiled = grader.compile(submission, Lab.standard());
    Program program = compiled.program();
    if (program == null) {
      throw new GraderFailure(compiled.reason());
    }
    return program.shape();
  }
}
