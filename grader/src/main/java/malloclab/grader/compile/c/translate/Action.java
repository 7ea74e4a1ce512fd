package malloclab.grader.compile.c.translate;

import java.util.List;

/** What an {@link Expr} does with its operands. */
sealed interface Action {
  /** A number. A floating-point number is given by its bits. */
  record Literal(long bits) implements Action {}

  record GetLocal(int index) implements Action {}

  record SetLocal(int index) implements Action {}

  /** An address in a global or a string literal. */
  record GlobalAddress(int symbol, long offset) implements Action {}

  /** An address in the function's frame on the C stack. */
  record FrameAddress(long offset) implements Action {}

  /** Reads a global that has become a static field. */
  record GetField(int symbol) implements Action {}

  record SetField(int symbol) implements Action {}

  record GetStackPointer() implements Action {}

  record SetStackPointer() implements Action {}

  record Compute(Operator operator) implements Action {}

  /** Reads an unsigned number of 1, 2, 4 or 8 bytes. */
  record Load(int bytes) implements Action {}

  /** Its operands are the address and the value. */
  record Store(int bytes) implements Action {}

  record CallFunction(int function) implements Action {}

  /** Its last operand is the function pointer. */
  record CallPointer(int signature) implements Action {}

  /** A place to jump to. */
  record Target(int label) implements Action {}

  /** With an operand, it jumps only if that is not zero. */
  record Jump(int label) implements Action {}

  /** Jumps to the label that its operand selects, or else to the last one. */
  record JumpTable(List<Integer> labels) implements Action {}

  record Return() implements Action {}

  /** Code that a correct program never reaches. */
  record Unreachable() implements Action {}
}
