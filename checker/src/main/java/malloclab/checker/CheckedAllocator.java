package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import malloclab.ArrayHeap;
import malloclab.BadFreeException;
import malloclab.Layout;
import malloclab.MmAllocator;
import org.jspecify.annotations.Nullable;

/**
 * Calls your allocator as the grader does. It fills each payload with the grader's data, and checks
 * every result and every payload after each call. Use it in a test like this:
 *
 * <pre>{@code
 * CheckedAllocator mm = new CheckedAllocator(new Mm(), new ArrayHeap());
 * int block = mm.malloc(100);
 * mm.free(block);
 * }</pre>
 *
 * <p>A failed check throws an {@link AssertionError}. Its message starts with the kind of the
 * fault, such as {@code overlap}. An exception from the allocator or the heap is not caught.
 */
public final class CheckedAllocator {
  private record Payload(int size, int seed) {}

  private final MmAllocator allocator;
  private final ArrayHeap heap;
  private final WatchedHeap watched;
  private final PayloadPatterns patterns = new PayloadPatterns();
  private final NavigableMap<Integer, Payload> payloads = new TreeMap<>();
  private @Nullable MmCheck checker;
  private int calls;
  private String call = "init";

  /** Calls the allocator's {@code init}. The heap must be empty. */
  public CheckedAllocator(MmAllocator allocator, ArrayHeap heap) {
    this.allocator = allocator;
    this.heap = heap;
    this.watched = new WatchedHeap(heap, (address, bytes) -> overlapped(address, bytes) != NULL);
    allocator.init(watched);
  }

  /**
   * Runs mm_check and your {@code check()} now, and after each later call, as {@code --debug} does.
   */
  public CheckedAllocator withHeapCheck() {
    checker = new MmCheck(heap);
    checkHeap();
    return this;
  }

  public int malloc(int size) {
    start("malloc(" + size + ")");
    int block = allocator.malloc(size);
    checkPlace(block, size);
    return accept(block, size);
  }

  public int calloc(int count, int size) {
    start("calloc(" + count + ", " + size + ")");
    int block = allocator.calloc(count, size);
    int bytes = Math.multiplyExact(count, size);
    checkPlace(block, bytes);
    int dirty = patterns.firstNonZero(heap, block, bytes);
    if (dirty >= 0) {
      throw fault("payload-damaged", "left byte " + dirty + " of the block not zero");
    }
    return accept(block, bytes);
  }

  public void free(int block) {
    start("free(" + hex(block) + ")");
    payloads.remove(block);
    allocator.free(block);
    finish();
  }

  public int realloc(int block, int size) {
    start("realloc(" + hex(block) + ", " + size + ")");
    Payload old = payloads.remove(block);
    int moved = allocator.realloc(block, size);
    if (block != NULL && size == 0 && moved != NULL) {
      throw fault("not-refused", "returned " + hex(moved) + ", not NULL");
    }
    checkPlace(moved, size);
    if (old == null || size == 0) {
      return accept(moved, size);
    }
    int kept = Math.min(old.size(), size);
    int lost = patterns.firstDamaged(heap, moved, old.seed(), kept);
    if (lost >= 0) {
      throw fault("payload-damaged", "did not keep byte " + lost + " of the block");
    }
    patterns.fill(heap, moved, old.seed(), kept, size);
    payloads.put(moved, new Payload(size, old.seed()));
    checkHeap();
    return moved;
  }

  /** Calls malloc, which must return NULL. */
  public void mallocMustFail(int size) {
    start("malloc(" + size + ")");
    expectNull(allocator.malloc(size));
  }

  /** Calls calloc, which must return NULL. */
  public void callocMustFail(int count, int size) {
    start("calloc(" + count + ", " + size + ")");
    expectNull(allocator.calloc(count, size));
  }

  /** Calls realloc, which must return NULL and keep the block. */
  public void reallocMustFail(int block, int size) {
    start("realloc(" + hex(block) + ", " + size + ")");
    expectNull(allocator.realloc(block, size));
  }

  /**
   * Calls free, which must throw {@link BadFreeException}. It does nothing if a block is at that
   * address.
   */
  public void freeMustFail(int address) {
    start("free(" + hex(address) + ")");
    if (address == NULL || payloads.containsKey(address)) {
      return;
    }
    try {
      allocator.free(address);
    } catch (BadFreeException expected) {
      finish();
      return;
    }
    throw fault("not-refused", "accepted an address that is not an allocated block");
  }

  private void start(String description) {
    calls++;
    call = description;
    watched.startCall();
  }

  private void finish() {
    checkPayloads();
    checkHeap();
  }

  private void expectNull(int result) {
    if (result != NULL) {
      throw fault("not-refused", "returned " + hex(result) + ", not NULL");
    }
    finish();
  }

  private int accept(int block, int size) {
    if (size > 0) {
      int seed = PayloadPatterns.seedFor(calls);
      patterns.fill(heap, block, seed, 0, size);
      payloads.put(block, new Payload(size, seed));
    }
    checkHeap();
    return block;
  }

  private void checkPlace(int block, int size) {
    if (block != NULL) {
      boolean startsInside = block >= heap.lo() && block - heap.lo() <= heap.size();
      if (startsInside && block % heap.alignment() != 0) {
        throw fault(
            "misaligned",
            "returned " + hex(block) + ", which is not a multiple of " + heap.alignment());
      }
      if (!startsInside || size > heap.hi() + 1 - block) {
        throw fault(
            "outside-heap", "returned " + hex(block) + ", and that block is not inside the heap");
      }
      int other = size == 0 ? NULL : overlapped(block, size);
      if (other != NULL) {
        throw fault(
            "overlap", "returned " + hex(block) + ", which overlaps the payload at " + hex(other));
      }
    }
    checkPayloads();
    if (block == NULL && size > 0) {
      throw fault("out-of-memory", "returned NULL");
    }
  }

  /** Only a write into a payload can change one, so most calls need no comparison. */
  private void checkPayloads() {
    Throwable write = watched.firstHit();
    if (write == null) {
      return;
    }
    payloads.forEach(
        (block, payload) -> {
          int changed = patterns.firstDamaged(heap, block, payload.seed(), payload.size());
          if (changed >= 0) {
            AssertionError error =
                fault(
                    "payload-damaged",
                    "changed byte " + changed + " of the payload at " + hex(block));
            error.initCause(write);
            throw error;
          }
        });
  }

  private void checkHeap() {
    if (checker == null) {
      return;
    }
    Layout layout = allocator.layout();
    List<Finding> errors = checker.review(layout == null ? Layout.undescribed() : layout).errors();
    if (!errors.isEmpty()) {
      throw new AssertionError(
          errors.get(0).kind().label() + ": after " + call + ", " + errors.get(0).message());
    }
    allocator.check();
  }

  /** A payload that shares a byte with this range, or NULL. */
  private int overlapped(int address, int bytes) {
    Map.Entry<Integer, Payload> last =
        payloads.floorEntry((int) Math.min(Integer.MAX_VALUE, address + (bytes - 1L)));
    return last != null && last.getKey() + last.getValue().size() > address ? last.getKey() : NULL;
  }

  private AssertionError fault(String kind, String what) {
    return new AssertionError(kind + ": " + call + " " + what);
  }

  private static String hex(int address) {
    return String.format("0x%08x", address);
  }
}
