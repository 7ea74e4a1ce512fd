package malloclab.grader.worker.interpret;

/** What a {@link Node} is. The comments say what its parts hold. */
public enum NodeKind {
  /** {@code value}, or for an object, {@code target}. */
  CONSTANT,
  /** {@code value} is the slot. */
  LOCAL,
  /** {@code target} is the field. Its operand is the object, unless it is static. */
  FIELD,
  /** The array and the index. */
  ELEMENT,
  ARRAY_LENGTH,
  /** {@code target} is the class of an element. */
  NEW_ARRAY,
  /** {@code target} is the class. */
  INSTANCE_OF,
  /** {@code opcode} is the JVM's instruction. */
  ARITHMETIC,
  /** {@code target} is the {@link Callee}. */
  CALL,

  // In an assignment, the last operand is the new value.
  SET_LOCAL,
  SET_FIELD,
  SET_ELEMENT,
  /** {@code value} is its number. */
  LABEL,
  /** To label {@code value}. With two operands, {@code opcode} compares them, from IFEQ to IFLE. */
  JUMP,
  RETURN,
  THROW
}
