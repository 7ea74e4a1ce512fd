package malloclab.grader.worker;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import malloclab.checker.Doubt;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.Warning;
import malloclab.grader.model.result.WarningKind;
import malloclab.grader.protocol.ParentLink;
import malloclab.grader.protocol.Reply;
import malloclab.grader.worker.observe.Instruments;
import malloclab.grader.worker.replay.Replay;

/** Sends the warnings of a run's replays, each only once. */
final class ReplayWarnings {
  private static final int MOST_OVERREAD_WARNINGS = 5;

  private final ParentLink parent;
  private final Set<String> overreadLines = new HashSet<>();
  private final Set<Doubt.Topic> doubtedTopics = new HashSet<>();
  private boolean warnedOfLayout;

  ReplayWarnings(ParentLink parent) {
    this.parent = parent;
  }

  void sendFor(Replay replay, Instruments instruments, boolean valid) {
    for (Warning warning : replay.overreads().warnings()) {
      String line = warning.stack().isEmpty() ? "" : warning.stack().get(0).toString();
      if (overreadLines.size() < MOST_OVERREAD_WARNINGS && overreadLines.add(line)) {
        parent.send(new Reply.Warned(warning));
      }
    }
    for (Map.Entry<Doubt.Topic, Warning> doubt : instruments.checkWarnings().entrySet()) {
      if (doubtedTopics.add(doubt.getKey())) {
        parent.send(new Reply.Warned(doubt.getValue()));
      }
    }
    Fault layoutFault = replay.layoutFault();
    if (layoutFault != null && valid && !warnedOfLayout) {
      warnedOfLayout = true;
      parent.send(new Reply.Warned(aboutLayout(layoutFault)));
    }
  }

  private static Warning aboutLayout(Fault fault) {
    String where = fault.stack().isEmpty() ? "" : " at " + fault.stack().get(0);
    return new Warning(
        WarningKind.MISSING_DETAILS,
        "your layout() failed" + where + ", so some details are left out: " + fault.message(),
        fault.stack());
  }
}
