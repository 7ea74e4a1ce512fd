package malloclab.grader.model.workload;

import malloclab.grader.model.trace.Op;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.model.trace.TraceBuilder;

/**
 * The operations of each {@link ContractTrace}. Ordinary requests follow each unusual one, because
 * damage to the heap shows only when the allocator next uses that part of it.
 */
final class ContractWorkloads {
  private static final int NULL_ID = -1;
  private static final int SMALL = 24;
  private static final int MEDIUM = 100;

  /** More than the 4096 bytes by which the textbook extends the heap. */
  private static final int LARGE = 5000;

  /** Enough small blocks to fill those 4096 bytes, so that one of them ends the heap. */
  private static final int BLOCKS_IN_A_PAGE = 130;

  /** Times 16, this is 16 more than 2 to the 32. An overflow makes it a request that fits. */
  private static final int OVERFLOWING_COUNT = 0x1000_0001;

  private static final int MOST_IDS = BLOCKS_IN_A_PAGE + 16;

  // The ids of four blocks that are allocated one after another.
  private static final int BEFORE = 0;
  private static final int MIDDLE = 1;
  private static final int AFTER = 2;
  private static final int LAST = 3;

  private final TraceBuilder trace;
  private final int heapLimit;
  private final int[] sizes = new int[MOST_IDS];
  private int liveBytes;

  private ContractWorkloads(String name, int heapLimit) {
    this.trace = new TraceBuilder(name);
    this.heapLimit = heapLimit;
  }

  static Trace generate(ContractTrace test, int heapLimit) {
    ContractWorkloads workload = new ContractWorkloads(test.fileName(), heapLimit);
    switch (test) {
      case FREE_NULL -> workload.freeNull();
      case MALLOC_ZERO -> workload.mallocZero();
      case MALLOC_FAILS -> workload.mallocFails();
      case REALLOC_NULL -> workload.reallocNull();
      case REALLOC_ZERO -> workload.reallocZero();
      case REALLOC_BYTES -> workload.reallocBytes();
      case REALLOC_FAILS -> workload.reallocFails();
      case CALLOC -> workload.calloc();
      case CALLOC_FAILS -> workload.refuseCalloc(1, workload.tooLargeBeside(MEDIUM));
      case CALLOC_OVERFLOW -> workload.refuseCalloc(OVERFLOWING_COUNT, 16);
    }
    return workload.trace.build();
  }

  private void freeNull() {
    trace.free(NULL_ID);
    malloc(0, SMALL).malloc(1, MEDIUM).free(0);
    trace.free(NULL_ID);
    malloc(2, SMALL).freeAll();
  }

  private void mallocZero() {
    malloc(0, 0).malloc(1, SMALL).malloc(2, 0).malloc(3, SMALL).malloc(4, 0).malloc(5, SMALL);
    free(2).malloc(6, SMALL).free(1).malloc(7, 0).free(0).free(4).free(7).malloc(8, MEDIUM);
    freeAll();
  }

  private void mallocFails() {
    malloc(0, MEDIUM).refuseMalloc(1).malloc(1, SMALL).malloc(2, large()).refuseMalloc(3);
    free(2).refuseMalloc(2).malloc(2, large()).malloc(3, large()).freeAll();
  }

  private void reallocNull() {
    realloc(0, SMALL).malloc(1, SMALL).realloc(2, MEDIUM).realloc(0, MEDIUM).realloc(3, 0);
    malloc(4, SMALL).freeAll();
  }

  private void reallocZero() {
    row(SMALL).realloc(MIDDLE, 0).malloc(4, SMALL).realloc(LAST, 0).realloc(BEFORE, 0);
    malloc(5, MEDIUM).freeAll();
  }

  private void reallocBytes() {
    growPastEachBlockSize();
    growIntoFreeNeighbour(AFTER);
    growIntoFreeNeighbour(BEFORE);
    row(1);
    for (int size = 2; size <= MEDIUM; size++) {
      realloc(MIDDLE, size);
    }
    for (int size = MEDIUM - 1; size > 0; size--) {
      realloc(MIDDLE, size);
    }
    freeRow();
  }

  /**
   * A payload's real size is a multiple of 4 in nearly every design. A block that grows further
   * would move, and that could repair an overwritten footer before anything has read it.
   */
  private void growPastEachBlockSize() {
    for (int size = 4; size <= 160; size += 4) {
      row(size);
      for (int more = 1; more <= 4; more++) {
        realloc(MIDDLE, size + more);
      }
      freeRow();
    }
  }

  /** The sizes lie on both sides of what two small blocks hold together, with any usual header. */
  private void growIntoFreeNeighbour(int neighbour) {
    for (int size = 2 * SMALL + 2; size <= 2 * SMALL + 40; size += 2) {
      row(SMALL).free(neighbour).realloc(MIDDLE, size).freeRow();
    }
  }

  private void reallocFails() {
    int blocks = Math.max(6, Math.min(BLOCKS_IN_A_PAGE, heapLimit / 128));
    malloc(0, SMALL);
    for (int id = 1; id < blocks; id++) {
      malloc(id, SMALL).refuseRealloc(id);
    }
    free(0).refuseRealloc(1).free(3).refuseRealloc(2).free(5).refuseRealloc(4);
    malloc(blocks, large()).refuseRealloc(blocks).malloc(blocks + 1, large());
    malloc(0, SMALL).malloc(3, SMALL).malloc(5, SMALL).realloc(1, MEDIUM).freeAll();
  }

  /** The first blocks reuse memory that held data, because new memory may be zero already. */
  private void calloc() {
    malloc(0, 2 * MEDIUM).malloc(1, SMALL).free(0).calloc(2, 25, 8).free(2);
    calloc(3, 3, 7).calloc(4, 1, 1).calloc(5, 0, 8).calloc(6, 8, 0).calloc(7, MEDIUM, 3).freeAll();
  }

  private void refuseCalloc(int count, int size) {
    malloc(0, MEDIUM);
    trace.add(Op.REFUSED_CALLOC, 1, count, size);
    malloc(1, SMALL).freeAll();
  }

  private ContractWorkloads row(int middleSize) {
    return malloc(BEFORE, SMALL)
        .malloc(MIDDLE, middleSize)
        .malloc(AFTER, SMALL)
        .malloc(LAST, SMALL);
  }

  /** The neighbours go first, so that coalescing reads the tags beside the middle payload. */
  private void freeRow() {
    for (int id : new int[] {AFTER, BEFORE, LAST, MIDDLE}) {
      freeIfAllocated(id);
    }
  }

  private void freeAll() {
    for (int id = 0; id < sizes.length; id++) {
      freeIfAllocated(id);
    }
  }

  private void freeIfAllocated(int id) {
    if (sizes[id] > 0) {
      free(id);
    }
  }

  private int large() {
    return Math.min(LARGE, heapLimit / 8);
  }

  /**
   * The smallest size that no allocator can provide. It is below the heap's limit, so a test of the
   * size alone does not refuse it, and sbrk has to.
   */
  private int tooLargeBeside(int otherBytes) {
    return Math.max(1, heapLimit - otherBytes + 1);
  }

  private ContractWorkloads refuseMalloc(int id) {
    trace.add(Op.REFUSED_MALLOC, id, 0, tooLargeBeside(liveBytes));
    return this;
  }

  private ContractWorkloads refuseRealloc(int id) {
    trace.add(Op.REFUSED_REALLOC, id, 0, tooLargeBeside(liveBytes - sizes[id]));
    return this;
  }

  private ContractWorkloads malloc(int id, int size) {
    trace.malloc(id, size);
    return resized(id, size);
  }

  private ContractWorkloads calloc(int id, int count, int size) {
    trace.calloc(id, count, size);
    return resized(id, count * size);
  }

  private ContractWorkloads realloc(int id, int size) {
    trace.realloc(id, size);
    return resized(id, size);
  }

  private ContractWorkloads free(int id) {
    trace.free(id);
    return resized(id, 0);
  }

  private ContractWorkloads resized(int id, int size) {
    liveBytes += size - sizes[id];
    sizes[id] = size;
    return this;
  }
}
