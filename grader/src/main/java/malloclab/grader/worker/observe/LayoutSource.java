package malloclab.grader.worker.observe;

import malloclab.Layout;
import malloclab.MmAllocator;
import malloclab.checker.LayoutWord;
import malloclab.grader.model.lab.Conditions;

/** Chooses the layout: the allocator's own, or the lab's if the allocator describes nothing. */
final class LayoutSource {
  private final Layout ofLab;

  LayoutSource(Conditions conditions) {
    ofLab = LayoutWord.layoutOf(LayoutWord.parse(conditions.layout()));
  }

  /** Runs the student's {@code layout()}. One that returns null has described nothing. */
  Layout of(MmAllocator allocator) {
    Layout own = allocator.layout();
    return own == null || own.isUndescribed() ? ofLab : own;
  }

  boolean isFromLab(Layout layout) {
    return layout == ofLab && !ofLab.isUndescribed();
  }
}
