package malloclab.grader.compile.c.translate;

/** The numeric operations. The types of the operands say which variant is meant. */
enum Operator {
  EQ,
  NE,
  LT,
  LT_UNSIGNED,
  GT,
  GT_UNSIGNED,
  LE,
  LE_UNSIGNED,
  GE,
  GE_UNSIGNED,
  LEADING_ZEROS,
  TRAILING_ZEROS,
  BIT_COUNT,
  ADD,
  SUB,
  MUL,
  DIV,
  DIV_UNSIGNED,
  REM,
  REM_UNSIGNED,
  AND,
  OR,
  XOR,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  SHIFT_RIGHT_UNSIGNED,
  ROTATE_LEFT,
  ROTATE_RIGHT,
  ABS,
  NEGATE,
  CEIL,
  FLOOR,
  TRUNCATE,
  NEAREST,
  SQRT,
  MIN,
  MAX,
  COPY_SIGN,
  /** To another type, as a cast does. */
  CONVERT,
  /** The same, where the integer on either side is unsigned. */
  CONVERT_UNSIGNED,
  /** To another type with the same bits. */
  REINTERPRET;

  boolean compares() {
    return ordinal() <= GE_UNSIGNED.ordinal();
  }

  boolean divides() {
    return this == DIV || this == DIV_UNSIGNED || this == REM || this == REM_UNSIGNED;
  }
}
