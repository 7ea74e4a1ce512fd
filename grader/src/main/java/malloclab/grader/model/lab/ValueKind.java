package malloclab.grader.model.lab;

/** The forms that a setting's value can have. */
enum ValueKind {
  TEXT,
  LIST,
  LAYOUT,
  SEED,
  FLAG,
  CHOICE,
  INTEGER,
  POWER_OF_TWO,
  NUMBER,
  BYTES
}
