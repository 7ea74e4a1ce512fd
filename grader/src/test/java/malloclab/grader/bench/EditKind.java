package malloclab.grader.bench;

import java.util.Locale;

/** The kinds of one-line mistake that students make. */
enum EditKind {
  DELETED_STATEMENT,
  OFF_BY_A_WORD,
  WRONG_CONSTANT,
  WRONG_OPERATOR,
  WRONG_COMPARISON,
  NEGATED_CONDITION,
  WRONG_VARIABLE,
  SIBLING_ACCESSOR,
  SWAPPED_ARGUMENTS,
  WRONG_FLAG,
  SWAPPED_STATEMENTS;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
