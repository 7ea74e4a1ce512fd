package malloclab.grader.model.workload;

import java.util.List;
import java.util.stream.IntStream;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.model.trace.TraceBuilder;

/** The three programs of the fragmentation study (Duke ECE 650), as traces. */
final class FragmentationWorkloads {
  static final List<String> NAMES = List.of("equal-size.rep", "small-range.rep", "large-range.rep");

  private static final int ITEMS = 10_000;
  private static final int BATCH = 50;
  private static final int CHUNK = 32;
  private static final int EQUAL_SIZE = 128;
  private static final int WINDOW = 1000;

  /** The original runs 10,000 rounds, and each after the first leaves the heap as it found it. */
  private static final int EQUAL_ROUNDS = 10;

  private FragmentationWorkloads() {}

  static Trace generate(String name) {
    TraceBuilder trace = new TraceBuilder(name);
    switch (name) {
      case "equal-size.rep" -> equalSize(trace);
      case "small-range.rep" -> range(trace, 4, 13, 100);
      case "large-range.rep" -> range(trace, 1, 2048, 50);
      default -> throw new IllegalArgumentException(name);
    }
    return trace.build();
  }

  private static void equalSize(TraceBuilder trace) {
    for (int i = 0; i < ITEMS; i++) {
      trace.malloc(i, EQUAL_SIZE).malloc(ITEMS + i, EQUAL_SIZE);
    }
    freeAll(trace, 0, ITEMS);
    for (int round = 0; round < EQUAL_ROUNDS; round++) {
      for (int i = 0; i < ITEMS; i++) {
        trace.malloc(i, EQUAL_SIZE);
        if (i >= WINDOW) {
          trace.free(i - WINDOW);
        }
        if (round == EQUAL_ROUNDS / 2 && i == ITEMS / 2) {
          trace.sample();
        }
      }
      freeAll(trace, ITEMS - WINDOW, ITEMS);
    }
    freeAll(trace, ITEMS, 2 * ITEMS);
  }

  /** Two sets of items replace each other, a batch at a time. Set s has ids from s * ITEMS. */
  private static void range(TraceBuilder trace, int fewestChunks, int choices, int rounds) {
    GlibcRandom random = new GlibcRandom();
    int[] sizes = new int[2 * ITEMS];
    for (int i = 0; i < ITEMS; i++) {
      sizes[i] = (random.next() % choices + fewestChunks) * CHUNK;
      sizes[ITEMS + i] = (random.next() % choices + fewestChunks) * CHUNK;
    }
    int[] order = shuffled(random);
    for (int i = 0; i < ITEMS; i++) {
      trace.malloc(i, sizes[i]);
    }
    for (int round = 0; round < rounds; round++) {
      int leaving = round % 2 * ITEMS;
      int arriving = ITEMS - leaving;
      for (int batch = 0; batch < ITEMS; batch += BATCH) {
        for (int i = batch; i < batch + BATCH; i++) {
          trace.free(leaving + order[i]);
        }
        for (int i = batch; i < batch + BATCH; i++) {
          trace.malloc(arriving + i, sizes[arriving + i]);
        }
      }
    }
    trace.sample();
    freeAll(trace, 0, ITEMS);
  }

  private static int[] shuffled(GlibcRandom random) {
    int[] order = IntStream.range(0, ITEMS).toArray();
    for (int i = ITEMS - 1; i > 0; i--) {
      int other = random.next() % i;
      int kept = order[i];
      order[i] = order[other];
      order[other] = kept;
    }
    return order;
  }

  private static void freeAll(TraceBuilder trace, int from, int to) {
    for (int id = from; id < to; id++) {
      trace.free(id);
    }
  }
}
