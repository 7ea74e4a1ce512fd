package malloclab.grader.model.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.model.trace.TraceBuilder;

/** The generated part of the default suite. traces/README.md says what each one teaches. */
final class DefaultWorkloads {
  static final List<String> SCORED =
      List.of(
          "coalescing.rep",
          "random.rep",
          "random2.rep",
          "binary.rep",
          "binary2.rep",
          "realloc.rep",
          "realloc2.rep");
  static final List<String> SHORT = List.of("short1.rep", "short2.rep");

  private final TraceBuilder trace;

  /** {@link Random} is used because its sequence is part of the Java specification. */
  private final Random random;

  private int nextId;

  private DefaultWorkloads(String name, long seed) {
    trace = new TraceBuilder(name);
    random = BuiltInSuite.randomFor(name, seed);
  }

  static Trace generate(String name, long seed) {
    DefaultWorkloads workload = new DefaultWorkloads(name, seed);
    switch (name) {
      case "coalescing.rep" -> workload.coalescing();
      case "random.rep" -> workload.churn(3000, 700, () -> workload.between(1, 20_000));
      case "random2.rep" -> workload.churn(4000, 1200, workload::mostlySmall);
      case "binary.rep" -> workload.alternating(2500, 56, 424);
      case "binary2.rep" -> workload.alternating(4500, 24, 136);
      case "realloc.rep" -> workload.growingBuffer();
      case "realloc2.rep" -> workload.growingAmongNeighbours();
      case "short1.rep" -> workload.shortMallocs();
      case "short2.rep" -> workload.shortReallocs();
      default -> throw new IllegalArgumentException(name);
    }
    return workload.trace.build();
  }

  /**
   * The large block fits in the space of the small blocks only if they coalesced, in either order
   * of freeing.
   */
  private void coalescing() {
    for (int round = 0; round < 1200; round++) {
      List<Integer> parts = new ArrayList<>();
      int total = 0;
      for (int i = 0; i < 3; i++) {
        int size = between(3900, 4080);
        parts.add(malloc(size));
        total += size;
      }
      freeAtRandom(parts, parts.size());
      trace.free(malloc(total));
    }
  }

  /**
   * Allocates about {@code live} blocks, frees and replaces them at random, and then frees the
   * rest.
   */
  private void churn(int mallocs, int live, IntSupplier size) {
    List<Integer> blocks = new ArrayList<>();
    for (int made = 0; made < mallocs; ) {
      if (random.nextInt(2 * live) < blocks.size()) {
        freeAtRandom(blocks, 1);
      } else {
        blocks.add(malloc(size.getAsInt()));
        made++;
      }
    }
    freeAtRandom(blocks, blocks.size());
  }

  /** Each power of two from 8 bytes to 16 KiB is as likely as any other. */
  private int mostlySmall() {
    int low = 8 << random.nextInt(11);
    return between(low, 2 * low - 1);
  }

  /** The last blocks fit no hole that one large block leaves between two small ones. */
  private void alternating(int pairs, int small, int large) {
    List<Integer> smalls = new ArrayList<>();
    List<Integer> larges = new ArrayList<>();
    for (int i = 0; i < pairs; i++) {
      smalls.add(malloc(small));
      larges.add(malloc(large));
    }
    larges.forEach(trace::free);
    larges.clear();
    for (int i = 0; i < pairs; i++) {
      larges.add(malloc(small + large));
    }
    smalls.forEach(trace::free);
    larges.forEach(trace::free);
  }

  /** One buffer grows a little at a time, while short-lived records are allocated and freed. */
  private void growingBuffer() {
    int size = 600;
    int buffer = malloc(size);
    int record = malloc(72);
    for (int i = 0; i < 3000; i++) {
      size += between(16, 144);
      trace.realloc(buffer, size);
      int next = malloc(72);
      trace.free(record);
      record = next;
    }
    trace.free(record).free(buffer);
  }

  /**
   * Blocks in the middle of the heap grow. The next block is free, and is sometimes large enough. A
   * common realloc bug extends the heap here, although the block is not the last one.
   */
  private void growingAmongNeighbours() {
    List<Integer> kept = new ArrayList<>();
    for (int round = 0; round < 400; round++) {
      int size = between(200, 1200);
      int gap = between(100, 600);
      int below = malloc(gap);
      int block = malloc(size);
      int above = malloc(gap);
      kept.add(malloc(between(100, 400)));
      trace.free(below).free(above);
      trace.realloc(block, size + gap / 2);
      trace.realloc(block, size + 3 * gap);
      if (round % 4 == 0) {
        trace.realloc(block, size / 2);
      }
      kept.add(block);
      freeAtRandom(kept, round % 2);
    }
    freeAtRandom(kept, kept.size());
  }

  private void shortMallocs() {
    trace.malloc(0, 1500).malloc(1, 1500).malloc(2, 40).free(0).malloc(3, 700).free(1);
    trace.malloc(4, 2200).free(3).free(2).malloc(5, 600).free(4).free(5);
  }

  private void shortReallocs() {
    trace.malloc(0, 300).malloc(1, 300).malloc(2, 300).free(1).realloc(0, 500).realloc(0, 1800);
    trace.realloc(2, 100).malloc(3, 24).realloc(0, 3500).free(2).free(3).free(0);
  }

  private int malloc(int size) {
    trace.malloc(nextId, size);
    return nextId++;
  }

  private void freeAtRandom(List<Integer> blocks, int count) {
    for (int i = 0; i < count; i++) {
      trace.free(blocks.remove(random.nextInt(blocks.size())));
    }
  }

  private int between(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }
}
