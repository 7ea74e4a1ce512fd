package malloclab.grader.worker.interpret;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The JVM's arithmetic on numbers that are all held as longs. A float is held as the bits of a
 * double.
 */
final class Numbers {
  private Numbers() {}

  static long compute(int opcode, long a, long b) {
    return switch (opcode) {
      case Opcodes.IADD -> (int) (a + b);
      case Opcodes.ISUB -> (int) (a - b);
      case Opcodes.IMUL -> (int) (a * b);
      case Opcodes.IDIV -> (int) a / (int) b;
      case Opcodes.IREM -> (int) a % (int) b;
      case Opcodes.INEG -> (int) -a;
      case Opcodes.ISHL -> (int) a << b;
      case Opcodes.ISHR -> (int) a >> b;
      case Opcodes.IUSHR -> (int) a >>> b;
      case Opcodes.IAND, Opcodes.LAND -> a & b;
      case Opcodes.IOR, Opcodes.LOR -> a | b;
      case Opcodes.IXOR, Opcodes.LXOR -> a ^ b;
      case Opcodes.LADD -> a + b;
      case Opcodes.LSUB -> a - b;
      case Opcodes.LMUL -> a * b;
      case Opcodes.LDIV -> a / b;
      case Opcodes.LREM -> a % b;
      case Opcodes.LNEG -> -a;
      case Opcodes.LSHL -> a << b;
      case Opcodes.LSHR -> a >> b;
      case Opcodes.LUSHR -> a >>> b;
      case Opcodes.LCMP -> Long.compare(a, b);
      case Opcodes.I2L, Opcodes.F2D -> a;
      case Opcodes.L2I -> (int) a;
      case Opcodes.I2B -> (byte) a;
      case Opcodes.I2C -> (char) a;
      case Opcodes.I2S -> (short) a;
      case Opcodes.I2F, Opcodes.L2F -> bitsOf((float) a);
      case Opcodes.I2D, Opcodes.L2D -> bitsOf((double) a);
      default -> computeReal(opcode, Double.longBitsToDouble(a), Double.longBitsToDouble(b));
    };
  }

  private static long computeReal(int opcode, double a, double b) {
    return switch (opcode) {
      case Opcodes.DADD -> bitsOf(a + b);
      case Opcodes.DSUB -> bitsOf(a - b);
      case Opcodes.DMUL -> bitsOf(a * b);
      case Opcodes.DDIV -> bitsOf(a / b);
      case Opcodes.DREM, Opcodes.FREM -> bitsOf(a % b);
      case Opcodes.DNEG, Opcodes.FNEG -> bitsOf(-a);
      case Opcodes.FADD -> bitsOf((float) (a + b));
      case Opcodes.FSUB -> bitsOf((float) (a - b));
      case Opcodes.FMUL -> bitsOf((float) (a * b));
      case Opcodes.FDIV -> bitsOf((float) (a / b));
      case Opcodes.D2F -> bitsOf((float) a);
      case Opcodes.D2I, Opcodes.F2I -> (int) a;
      case Opcodes.D2L, Opcodes.F2L -> (long) a;
      case Opcodes.DCMPG, Opcodes.FCMPG -> a < b ? -1 : a == b ? 0 : 1;
      default -> a > b ? 1 : a == b ? 0 : -1;
    };
  }

  static boolean holds(int comparison, long a, long b) {
    return switch (comparison) {
      case Opcodes.IFEQ -> a == b;
      case Opcodes.IFNE -> a != b;
      case Opcodes.IFLT -> a < b;
      case Opcodes.IFGE -> a >= b;
      case Opcodes.IFGT -> a > b;
      default -> a <= b;
    };
  }

  static Object box(Class<?> type, long value) {
    return switch (Type.getType(type).getSort()) {
      case Type.BOOLEAN -> value != 0;
      case Type.BYTE -> Byte.valueOf((byte) value);
      case Type.CHAR -> Character.valueOf((char) value);
      case Type.SHORT -> Short.valueOf((short) value);
      case Type.INT -> Integer.valueOf((int) value);
      case Type.FLOAT -> Float.valueOf((float) Double.longBitsToDouble(value));
      case Type.DOUBLE -> Double.valueOf(Double.longBitsToDouble(value));
      default -> Long.valueOf(value);
    };
  }

  static long unbox(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      return bitsOf(((Number) value).doubleValue());
    }
    if (value instanceof Number number) {
      return number.longValue();
    }
    return value instanceof Character character ? character : Boolean.TRUE.equals(value) ? 1 : 0;
  }

  static long bitsOf(double value) {
    return Double.doubleToRawLongBits(value);
  }
}
