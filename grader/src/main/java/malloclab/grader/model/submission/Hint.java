package malloclab.grader.model.submission;

/**
 * The advice and the phrases whose wording depends on the language, because it names a part of the
 * API.
 */
public enum Hint {
  CLEAR_CALLOC,
  ADD_CALLOC,
  CALLOC_OVERFLOW,
  REJECT_BAD_FREE,
  RESET_GLOBALS,
  BE_REPEATABLE,
  USE_LESS_MEMORY,
  DESCRIBE_LAYOUT,
  CHECKS_OFF,
  STACK_OVERFLOW,
  OWN_CHECKER,
  SBRK_FAILS,
  LAYOUT_UNKNOWN,
  WHY_NO_BLOCKS
}
