package malloclab.checker;

import static malloclab.FreeLists.UNCHECKED;
import static malloclab.MmAllocator.NULL;

import java.util.ArrayDeque;
import java.util.Deque;
import malloclab.FreeLists;
import malloclab.FreeTrees;
import org.jspecify.annotations.Nullable;

/** Follows the trees that a layout describes. It uses no recursion, because a tree may be deep. */
final class FreeTreeCheck {
  /** A link that is still to be followed, and the range that the keys below it must be in. */
  private record Branch(String name, int parent, int block, long lowest, long highest) {}

  private final FreeBlocks free;
  private final FreeTrees trees;

  FreeTreeCheck(FreeBlocks free, FreeTrees trees) {
    this.free = free;
    this.trees = trees;
  }

  @Nullable Finding check() {
    int count = trees.count();
    Finding finding = FreeStructureCheck.checkCount(free, count, "trees");
    for (int tree = 0; finding == null && tree < count; tree++) {
      finding = checkTree(tree);
    }
    return finding;
  }

  /** Each step marks another free block or stops, so this ends even if the tree has a cycle. */
  private @Nullable Finding checkTree(int tree) {
    Deque<Branch> branches = new ArrayDeque<>();
    branches.push(new Branch("root", NULL, trees.root(tree), Long.MIN_VALUE, Long.MAX_VALUE));
    while (!branches.isEmpty()) {
      Branch branch = branches.pop();
      int block = branch.block();
      if (block == NULL) {
        continue;
      }
      Finding finding = checkNode(tree, branch);
      if (finding != null) {
        return finding;
      }
      long key = trees.key(block);
      branches.push(new Branch("right link", block, trees.right(block), key, branch.highest()));
      branches.push(new Branch("left link", block, trees.left(block), branch.lowest(), key));
    }
    return null;
  }

  private @Nullable Finding checkNode(int tree, Branch branch) {
    Finding finding = checkMember(tree, branch);
    if (finding != null) {
      return finding;
    }
    int block = branch.block();
    int parent = trees.parent(block);
    if (parent != UNCHECKED && parent != branch.parent()) {
      String format = "the parent link of block 0x%08x in tree %d is 0x%08x, but should be 0x%08x";
      return free.finding(block, branch.parent(), format, block, tree, parent, branch.parent());
    }
    long key = trees.key(block);
    for (int next = trees.next(block); finding == null && next != NULL; ) {
      finding = checkMember(tree, new Branch("next link", block, next, key, key));
      block = next;
      next = finding == null ? trees.next(block) : NULL;
    }
    return finding;
  }

  private @Nullable Finding checkMember(int tree, Branch branch) {
    int block = branch.block();
    int index = free.indexOf(block);
    if (index < 0) {
      return badLink(tree, branch, free.describeTarget(block));
    }
    if (free.holder(index) != FreeBlocks.NO_HOLDER) {
      String holder = FreeBlocks.describeHolder(free.holder(index));
      return badLink(tree, branch, "which another link of " + holder + " also points to");
    }
    free.setHolder(index, FreeBlocks.treeHolder(tree));
    long key = trees.key(block);
    if (key < branch.lowest() || key > branch.highest()) {
      String limit =
          key < branch.lowest() ? "least " + branch.lowest() : "most " + branch.highest();
      return badLink(tree, branch, "whose key is " + key + ", but a key there must be at " + limit);
    }
    return checkSizeClass(tree, branch, free.size(index));
  }

  private @Nullable Finding checkSizeClass(int tree, Branch branch, int size) {
    int expected = trees.treeFor(size);
    if (expected == UNCHECKED || expected == tree) {
      return null;
    }
    if (expected != FreeLists.UNLISTED && (expected < 0 || expected >= trees.count())) {
      String format = "treeFor(%d) returned %d, but count() returned %d";
      return free.finding(NULL, NULL, format, size, expected, trees.count());
    }
    String place = expected == FreeLists.UNLISTED ? "no tree" : "tree " + expected;
    return badLink(tree, branch, "which has " + size + " bytes and belongs in " + place);
  }

  private Finding badLink(int tree, Branch branch, String problem) {
    String link =
        branch.parent() == NULL
            ? "the root of tree " + tree
            : String.format(
                "the %s of block 0x%08x in tree %d", branch.name(), branch.parent(), tree);
    String format = "%s points to 0x%08x, %s";
    return free.finding(branch.block(), branch.parent(), format, link, branch.block(), problem);
  }
}
