package malloclab.grader.compile.c.translate;

import static malloclab.grader.compile.c.wasm.WasmType.F32;
import static malloclab.grader.compile.c.wasm.WasmType.F64;
import static malloclab.grader.compile.c.wasm.WasmType.I32;
import static malloclab.grader.compile.c.wasm.WasmType.I64;
import static malloclab.grader.compile.c.wasm.WasmType.VOID;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.D2F;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.D2L;
import static org.objectweb.asm.Opcodes.F2D;
import static org.objectweb.asm.Opcodes.F2I;
import static org.objectweb.asm.Opcodes.F2L;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.I2F;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.L2F;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.SIPUSH;

import malloclab.grader.compile.c.wasm.Signature;
import malloclab.grader.compile.c.wasm.WasmType;
import malloclab.grader.worker.runtime.ProgramFailure;
import malloclab.grader.worker.runtime.c.CNumbers;
import malloclab.grader.worker.runtime.c.CTraps;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the JVM's instructions for constants, conversions and arithmetic. */
final class Bytecode {
  private static final String MATH = "java/lang/Math";
  private static final String NUMBERS = Type.getInternalName(CNumbers.class);

  /** The instruction from each type to each other one, in the order of {@link WasmType}. */
  private static final int[][] CONVERSIONS = {
    {NOP, I2L, I2F, I2D}, {L2I, NOP, L2F, L2D}, {F2I, F2L, NOP, F2D}, {D2I, D2L, D2F, NOP}
  };

  private final MethodVisitor out;

  Bytecode(MethodVisitor out) {
    this.out = out;
  }

  static Type typeOf(WasmType type) {
    return switch (type) {
      case I32 -> Type.INT_TYPE;
      case I64 -> Type.LONG_TYPE;
      case F32 -> Type.FLOAT_TYPE;
      case F64 -> Type.DOUBLE_TYPE;
      case VOID -> Type.VOID_TYPE;
    };
  }

  static String descriptorOf(Signature signature) {
    StringBuilder descriptor = new StringBuilder("(");
    for (WasmType parameter : signature.parameters()) {
      descriptor.append(typeOf(parameter).getDescriptor());
    }
    return descriptor + ")" + typeOf(signature.result()).getDescriptor();
  }

  void push(WasmType type, long bits) {
    switch (type) {
      case I32 -> pushInt((int) bits);
      case I64 -> out.visitLdcInsn(bits);
      case F32 -> out.visitLdcInsn(Float.intBitsToFloat((int) bits));
      case F64 -> out.visitLdcInsn(Double.longBitsToDouble(bits));
      case VOID -> {}
    }
  }

  void drop(WasmType type) {
    if (type != VOID) {
      out.visitInsn(typeOf(type).getSize() == 1 ? POP : POP2);
    }
  }

  /** As a cast in C does. Where a value is missing, it is 0. */
  void convert(WasmType from, WasmType to) {
    if (from == VOID || to == VOID) {
      drop(from);
      push(to, 0);
    } else if (from != to) {
      out.visitInsn(CONVERSIONS[from.ordinal()][to.ordinal()]);
    }
  }

  void call(Class<?> owner, String name, String descriptor) {
    call(Type.getInternalName(owner), name, descriptor);
  }

  void call(String owner, String name, String descriptor) {
    out.visitMethodInsn(INVOKESTATIC, owner, name, descriptor, false);
  }

  /** Throws the failure that a method of {@link CTraps} makes. It may take one string. */
  void trap(String name, String... argument) {
    for (String text : argument) {
      out.visitLdcInsn(text);
    }
    String parameters = argument.length == 0 ? "()" : "(Ljava/lang/String;)";
    call(CTraps.class, name, parameters + Type.getDescriptor(ProgramFailure.class));
    out.visitInsn(ATHROW);
  }

  /** Applies an operator that is not a comparison to the operands on the stack. */
  void compute(Operator operator, WasmType operand, WasmType result) {
    Type type = typeOf(operand);
    switch (operator) {
      case ADD -> out.visitInsn(type.getOpcode(IADD));
      case SUB -> out.visitInsn(type.getOpcode(ISUB));
      case MUL -> out.visitInsn(type.getOpcode(IMUL));
      case DIV -> out.visitInsn(type.getOpcode(IDIV));
      case REM -> out.visitInsn(type.getOpcode(IREM));
      case AND -> out.visitInsn(type.getOpcode(IAND));
      case OR -> out.visitInsn(type.getOpcode(IOR));
      case XOR -> out.visitInsn(type.getOpcode(IXOR));
      case NEGATE -> out.visitInsn(type.getOpcode(INEG));
      case SHIFT_LEFT -> shift(operand, ISHL);
      case SHIFT_RIGHT -> shift(operand, ISHR);
      case SHIFT_RIGHT_UNSIGNED -> shift(operand, IUSHR);
      case ROTATE_LEFT -> rotate(operand, "rotateLeft");
      case ROTATE_RIGHT -> rotate(operand, "rotateRight");
      case DIV_UNSIGNED -> binary(boxOf(operand), "divideUnsigned", type);
      case REM_UNSIGNED -> binary(boxOf(operand), "remainderUnsigned", type);
      case LEADING_ZEROS -> countBits(operand, "numberOfLeadingZeros");
      case TRAILING_ZEROS -> countBits(operand, "numberOfTrailingZeros");
      case BIT_COUNT -> countBits(operand, "bitCount");
      case MIN -> binary(MATH, "min", type);
      case MAX -> binary(MATH, "max", type);
      case COPY_SIGN -> binary(MATH, "copySign", type);
      case ABS -> asDouble(operand, MATH, "abs");
      case CEIL -> asDouble(operand, MATH, "ceil");
      case FLOOR -> asDouble(operand, MATH, "floor");
      case NEAREST -> asDouble(operand, MATH, "rint");
      case SQRT -> asDouble(operand, MATH, "sqrt");
      case TRUNCATE -> asDouble(operand, NUMBERS, "truncate");
      case CONVERT -> convert(operand, result);
      case CONVERT_UNSIGNED -> convertUnsigned(operand, result);
      case REINTERPRET -> reinterpret(operand);
      default -> throw new IllegalArgumentException(operator + " is a comparison");
    }
  }

  private void pushInt(int value) {
    if (value >= -1 && value <= 5) {
      out.visitInsn(ICONST_0 + value);
    } else if (value == (short) value) {
      out.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
    } else {
      out.visitLdcInsn(value);
    }
  }

  /** The JVM takes every distance as an int. */
  private void shift(WasmType type, int opcode) {
    convert(type, I32);
    out.visitInsn(typeOf(type).getOpcode(opcode));
  }

  private void rotate(WasmType type, String name) {
    convert(type, I32);
    call(boxOf(type), name, Type.getMethodDescriptor(typeOf(type), typeOf(type), Type.INT_TYPE));
  }

  private void binary(String owner, String name, Type type) {
    call(owner, name, Type.getMethodDescriptor(type, type, type));
  }

  private void countBits(WasmType type, String name) {
    call(boxOf(type), name, Type.getMethodDescriptor(Type.INT_TYPE, typeOf(type)));
    convert(I32, type);
  }

  private void asDouble(WasmType type, String owner, String name) {
    convert(type, F64);
    call(owner, name, "(D)D");
    convert(F64, type);
  }

  private void convertUnsigned(WasmType from, WasmType to) {
    if (from == I32) {
      call(boxOf(I32), "toUnsignedLong", "(I)J");
      convert(I64, to);
    } else if (from == I64) {
      call(NUMBERS, "fromUnsigned", "(J)D");
      convert(F64, to);
    } else {
      convert(from, F64);
      call(NUMBERS, "toUnsigned", "(D)J");
      convert(I64, to);
    }
  }

  private void reinterpret(WasmType from) {
    switch (from) {
      case I32 -> call(Float.class, "intBitsToFloat", "(I)F");
      case I64 -> call(Double.class, "longBitsToDouble", "(J)D");
      case F32 -> call(Float.class, "floatToRawIntBits", "(F)I");
      default -> call(Double.class, "doubleToRawLongBits", "(D)J");
    }
  }

  private static String boxOf(WasmType type) {
    return type == I32 ? "java/lang/Integer" : "java/lang/Long";
  }
}
