package malloclab.grader.worker.suspects;

import java.util.List;
import malloclab.grader.worker.interpret.Node;

/**
 * Other statements in place of those from one index up to another.
 *
 * @param likelihood how likely it is, compared with other edits of its kind
 * @param site a statement that runs whenever the edit does
 * @param line the line to name for it
 * @param otherLine a line that names it as well: the other neighbour of a new statement, or the
 *     other of two that are swapped
 */
record Edit(
    EditKind kind,
    double likelihood,
    MethodView method,
    int from,
    int to,
    List<Node> statements,
    Node site,
    int line,
    int otherLine) {
  void apply() {
    method.procedure().replaceBody(method.body().replacing(from, to, statements));
  }

  void undo() {
    method.procedure().replaceBody(method.body());
  }
}
