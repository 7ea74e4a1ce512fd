package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import malloclab.ArrayHeap;
import malloclab.checker.Design.Footers;

/**
 * A heap in one {@link Design}. The blocks are kept in a Java list and then written out, so the
 * heap is correct for every design. Payloads hold random bytes.
 */
final class ModelHeap {
  private static final int MIN_BLOCK = 16;

  final ArrayHeap heap = new ArrayHeap();

  private final Design design;
  private final int tag;
  private final Random random;
  private final List<Piece> pieces = new ArrayList<>();
  private int prologue = NULL;

  private static final class Piece {
    final int address;
    int size;
    boolean allocated;
    boolean tagged;
    boolean fillsFooter;

    Piece(int address, int size) {
      this.address = address;
      this.size = size;
    }
  }

  ModelHeap(Design design, long seed) {
    this.design = design;
    this.tag = design.tag();
    this.random = new Random(seed);
    heap.reset(random.nextBoolean());
    heap.fill(heap.sbrk(design.preamble()), design.preamble(), 0);
    if (!design.lazy()) {
      start();
      write();
    }
  }

  int prologue() {
    return prologue;
  }

  List<Block> blocks() {
    return pieces.stream()
        .map(piece -> new Block(piece.address, piece.address - tag, piece.size, piece.allocated))
        .toList();
  }

  private void start() {
    int first = heap.sbrk(64) + 64;
    int size =
        switch (design.prologue()) {
          case TEXTBOOK -> 2 * tag;
          case LARGE -> 32;
          case ONE_TAG, NONE -> 0;
        };
    prologue = first - Math.max(size, tag);
    if (design.prologue() != Design.Prologue.NONE) {
      putTag(prologue - tag, size | 1);
      putTag(first - 2 * tag, size | 1);
    }
    putTag(first - tag, design.epilogue() ? 1 | flags(null, null) : 0);
    if (design.chunk() > 0 && random.nextBoolean()) {
      extend(design.chunk());
    }
  }

  /** One malloc or free. */
  void step() {
    if (prologue == NULL) {
      start();
    }
    List<Piece> live = pieces.stream().filter(piece -> piece.allocated).toList();
    if (live.isEmpty() || random.nextInt(5) < 3) {
      int unit = tag == 8 ? 16 : 8;
      int least = tag == 8 && design.footers() == Footers.ALL ? 32 : MIN_BLOCK;
      allocate(least + unit * random.nextInt(random.nextBoolean() ? 2 : 40));
    } else {
      live.get(random.nextInt(live.size())).allocated = false;
    }
    if (!design.deferred() || random.nextInt(10) == 0) {
      coalesce();
    }
    write();
  }

  private void allocate(int size) {
    Piece piece =
        pieces.stream()
            .filter(free -> !free.allocated && free.size >= size)
            .findFirst()
            .orElseGet(() -> extend(Math.max(size, design.chunk())));
    if (piece.size - size >= MIN_BLOCK) {
      pieces.add(pieces.indexOf(piece) + 1, new Piece(piece.address + size, piece.size - size));
      piece.size = size;
    }
    piece.allocated = true;
    piece.tagged = random.nextInt(8) == 0;
    piece.fillsFooter = random.nextInt(3) == 0;
    for (int at = 0; at < piece.size - tag; at += 4) {
      heap.putInt(piece.address + at, random.nextInt() | 0x40404040);
    }
  }

  private Piece extend(int size) {
    pieces.add(new Piece(heap.sbrk(size), size));
    return pieces.get(pieces.size() - 1);
  }

  private void coalesce() {
    for (int i = pieces.size() - 1; i > 0; i--) {
      if (!pieces.get(i).allocated && !pieces.get(i - 1).allocated) {
        pieces.get(i - 1).size += pieces.remove(i).size;
      }
    }
  }

  /** Writes every tag, which also repairs any damage. */
  void write() {
    Piece previous = null;
    for (Piece piece : pieces) {
      int header = piece.size | (piece.allocated ? 1 : 0) | flags(previous, piece);
      putTag(piece.address - tag, header);
      int footer = piece.address + piece.size - 2 * tag;
      if (hasFooter(piece)) {
        putTag(footer, header);
      } else if (piece.size == MIN_BLOCK && !piece.allocated) {
        putTag(footer, heap.lo() + 64);
      }
      previous = piece;
    }
    if (design.epilogue() && !pieces.isEmpty()) {
      putTag(heap.hi() + 1 - tag, 1 | (design.keepsEpilogueBit() ? flags(previous, null) : 0));
    }
  }

  private boolean hasFooter(Piece piece) {
    return switch (design.footers()) {
      case ALL -> true;
      case OVERWRITTEN -> !piece.allocated || !piece.fillsFooter;
      case FREE_ONLY -> !piece.allocated;
      case NOT_ON_MINI_BLOCKS -> !piece.allocated && piece.size > MIN_BLOCK;
      case NONE -> false;
    };
  }

  /** Null stands for the prologue as {@code previous}, and for the epilogue as {@code piece}. */
  private int flags(Piece previous, Piece piece) {
    boolean previousFree = previous != null && !previous.allocated;
    boolean extra =
        switch (design.extra()) {
          case RANDOM_TAG -> previous != null && previous.tagged;
          case PREVIOUS_IS_MINI -> previous != null && previous.size == MIN_BLOCK;
          case SET_IF_FREE -> piece != null && !piece.allocated;
          case ALWAYS_SET -> piece != null;
        };
    return (previousFree == design.setIfFree() ? design.previousMask() : 0)
        | (extra ? design.extraMask() : 0);
  }

  private void putTag(int address, int value) {
    if (tag == 4) {
      heap.putInt(address, value);
    } else {
      heap.putLong(address, value);
    }
  }
}
