package malloclab.grader.model.workload;

import java.util.List;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.model.trace.TraceBuilder;

/** The eight test programs of the fit-policy lab (UT Arlington CSE 3320), as traces. */
final class FitPolicyWorkloads {
  static final List<String> NAMES =
      List.of(
          "test1.rep",
          "test2.rep",
          "test3.rep",
          "test4.rep",
          "ffnf.rep",
          "bfwf.rep",
          "calloc.rep",
          "realloc.rep");

  /** The programs print, and so allocate a buffer for standard output that is never freed. */
  private static final int STDOUT_BYTES = 1024;

  private FitPolicyWorkloads() {}

  static Trace generate(String name) {
    TraceBuilder trace = new TraceBuilder(name);
    switch (name) {
      case "test1.rep" -> trace.malloc(0, STDOUT_BYTES).malloc(1, 65535).free(1);
      case "test2.rep" -> manyBlocks(trace);
      case "test3.rep" ->
          mallocs(trace, STDOUT_BYTES, 1200, 1200).free(1).free(2).malloc(3, 2048).free(3);
      case "test4.rep" -> mallocs(trace, STDOUT_BYTES, 2048).free(1).malloc(2, 1024).free(2);
      case "ffnf.rep" -> firstAgainstNext(trace);
      case "bfwf.rep" -> bestAgainstWorst(trace);
      case "calloc.rep" -> trace.calloc(0, 5, 4).malloc(1, STDOUT_BYTES).free(0);
      case "realloc.rep" -> trace.malloc(0, 8).realloc(0, 12).malloc(1, STDOUT_BYTES);
      default -> throw new IllegalArgumentException(name);
    }
    return trace.build();
  }

  private static void manyBlocks(TraceBuilder trace) {
    int first = 2;
    int end = first + 1024;
    mallocs(trace, STDOUT_BYTES, 65535);
    for (int id = first; id < end; id++) {
      trace.malloc(id, 1024);
    }
    trace.free(1);
    for (int id = first; id < end; id += 2) {
      trace.free(id);
    }
    trace.malloc(end, 65535).free(end);
  }

  private static void firstAgainstNext(TraceBuilder trace) {
    mallocs(trace, 1000, 1, 10, 1, 6000, 1, 10, 1, 1000, STDOUT_BYTES).free(0).free(4).free(8);
    trace.malloc(10, 6000).malloc(11, 1000).reuses("first", 0).reuses("next", 8);
  }

  private static void bestAgainstWorst(TraceBuilder trace) {
    mallocs(trace, 65535, 1, 65, 1, 6000, STDOUT_BYTES).free(0).free(4);
    trace.malloc(6, 1000).reuses("best", 4).reuses("worst", 0);
  }

  /** Allocates blocks 0, 1, 2 and so on. */
  private static TraceBuilder mallocs(TraceBuilder trace, int... sizes) {
    for (int id = 0; id < sizes.length; id++) {
      trace.malloc(id, sizes[id]);
    }
    return trace;
  }
}
