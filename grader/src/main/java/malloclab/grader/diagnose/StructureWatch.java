package malloclab.grader.diagnose;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import malloclab.Layout;
import malloclab.MmAllocator;
import malloclab.checker.Block;
import malloclab.checker.Finding;
import malloclab.grader.observe.BlockMap;
import malloclab.grader.observe.Inspector;
import malloclab.grader.replay.Replay;
import org.jspecify.annotations.Nullable;

/** Follows the heap's structure up to the first operation that breaks it. */
final class StructureWatch {
  /** mm_check costs a walk of the heap for each operation; after this many blocks it stops. */
  private static final long MOST_BLOCKS_CHECKED = 150_000_000;

  private static final int NEAR_MISS = 8;

  /**
   * The first failure of mm_check.
   *
   * @param write the write that broke it, or 0 if there was none
   * @param missed the word that this write should have hit, or NULL if it hit its mark
   */
  record Breakage(int op, Finding finding, boolean guessed, int write, int missed) {}

  /** A block whose header was left behind inside the block that took it in. */
  record Merge(int op, int lastAccess, Block swallowed, Block into) {}

  private final Provenance provenance;
  private final BlockMap blocks = new BlockMap();
  private final Map<Integer, Merge> formerHeaders = new HashMap<>();
  private @Nullable Inspector inspector;
  private @Nullable Breakage breakage;
  private @Nullable Breakage unmerged;
  private int firstWrongOp = Integer.MAX_VALUE;
  private boolean guessed;
  private boolean footersSeen;
  private boolean footerless;
  private long blockCount;
  private long blocksChecked;

  StructureWatch(Provenance provenance) {
    this.provenance = provenance;
  }

  @Nullable Breakage breakage() {
    return breakage;
  }

  /** The first free neighbours. Some allocators merge later on purpose, so it is no breakage. */
  @Nullable Breakage unmerged() {
    return unmerged;
  }

  /** The first operation that broke the structure, or handed out part of a free block. */
  int firstWrongOp() {
    return firstWrongOp;
  }

  long blocksChecked() {
    return blocksChecked;
  }

  @Nullable Merge mergeAt(int address) {
    return formerHeaders.get(address);
  }

  void noteWrite(Access write) {
    blocks.noteWrite(write.address(), write.bytes());
  }

  /** {@code accesses} are those of the operation that has just ended. */
  void afterOp(Replay replay, List<Access> accesses, int lastAccess) {
    if (inspector == null) {
      inspector = new Inspector(replay);
    }
    Inspector with = inspector;
    BlockMap.Changes changes = blocks.update(with, replay.memory().size());
    boolean checking = breakage == null && blocksChecked < MOST_BLOCKS_CHECKED;
    Finding finding = checking ? check(replay, with, accesses) : null;
    if (finding != null) {
      noteFinding(replay.op(), finding, accesses);
    }
    footersSeen |= finding == null && replay.payloads().liveBytes() > 0;
    if (changes != null) {
      noteChanges(replay, changes, lastAccess);
    }
  }

  private @Nullable Finding check(Replay replay, Inspector with, List<Access> accesses) {
    blocksChecked += blockCount;
    Finding finding = firstFinding(with);
    boolean footerMissing =
        finding != null
            && finding.kind() == Finding.Kind.HEADER_FOOTER
            && (replay.memory().getInt(finding.words().get(0)) & 1) != 0
            && nearMiss(finding, accesses) == null;
    if (footerMissing && guessed && !footersSeen && !footerless) {
      // No allocated block has had a footer yet, so that is more likely the design than the bug.
      footerless = true;
      return firstFinding(with);
    }
    return finding;
  }

  private @Nullable Finding firstFinding(Inspector with) {
    return with.withLayout(
        described -> {
          guessed = Inspector.isGuess(described);
          Layout layout = footerless ? described.withoutAllocatedFooters() : described;
          List<Finding> findings =
              with.checker().check(unmerged == null ? layout : layout.withDeferredCoalescing());
          return findings.isEmpty() ? null : findings.get(0);
        });
  }

  private void noteFinding(int op, Finding finding, List<Access> accesses) {
    Access miss = nearMiss(finding, accesses);
    int missed = miss == null ? MmAllocator.NULL : finding.words().get(finding.words().size() - 1);
    int write = miss == null ? lastWriter(finding, accesses) : miss.serial();
    Breakage found = new Breakage(op, finding, guessed, write, missed);
    if (finding.kind() == Finding.Kind.UNCOALESCED) {
      unmerged = found;
    } else {
      breakage = found;
      firstWrongOp = Math.min(firstWrongOp, op);
    }
  }

  /** A footer or epilogue that this operation wrote beside its place, and not in it. */
  private @Nullable Access nearMiss(Finding finding, List<Access> accesses) {
    boolean footer = finding.kind() == Finding.Kind.HEADER_FOOTER;
    if (!footer && finding.kind() != Finding.Kind.EPILOGUE || accesses.isEmpty()) {
      return null;
    }
    int place = finding.words().get(finding.words().size() - 1);
    if (provenance.writerOf(place) >= accesses.get(0).serial()) {
      return null;
    }
    long size = footer ? place - finding.words().get(0) + 4 : 0;
    for (Access access : accesses) {
      boolean isTag = footer ? (access.value() & ~7) == size : access.value() == 1;
      boolean isHeader = footer && access.address() == finding.words().get(0);
      if (access.kind() == Access.Kind.WRITE
          && isTag
          && !isHeader
          && Math.abs(access.address() - place) <= NEAR_MISS) {
        return access;
      }
    }
    return null;
  }

  /** The operation's last write to a word in question, or else to the block around them. */
  private int lastWriter(Finding finding, List<Access> accesses) {
    int firstOfOp = accesses.isEmpty() ? Integer.MAX_VALUE : accesses.get(0).serial();
    Block around = blocks.at(finding.block());
    boolean swallowed = around != null && around.address() != finding.block();
    if (finding.kind() == Finding.Kind.FREE_LIST && around != null && swallowed) {
      int merger = provenance.writerOf(around.start());
      if (merger >= firstOfOp) {
        return merger;
      }
    }
    int writer = 0;
    for (int word : finding.words()) {
      writer = Math.max(writer, provenance.writerOf(word));
    }
    return writer >= firstOfOp ? writer : 0;
  }

  private void noteChanges(Replay replay, BlockMap.Changes changes, int lastAccess) {
    blockCount += changes.added().size() - changes.removed().size();
    for (Block added : changes.added()) {
      formerHeaders.remove(added.start());
    }
    for (Block removed : changes.removed()) {
      Block into = blocks.at(removed.start());
      if (into != null) {
        formerHeaders.put(removed.start(), new Merge(replay.op(), lastAccess, removed, into));
      }
    }
    int returned =
        replay.op() == 0
            ? MmAllocator.NULL
            : replay.payloads().address(replay.trace().slots()[replay.op() - 1]);
    Block holder = blocks.at(returned);
    if (holder != null && !holder.allocated()) {
      firstWrongOp = Math.min(firstWrongOp, replay.op());
    }
  }
}
