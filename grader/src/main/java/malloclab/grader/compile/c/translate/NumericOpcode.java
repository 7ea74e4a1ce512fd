package malloclab.grader.compile.c.translate;

import static malloclab.grader.compile.c.wasm.WasmType.F32;
import static malloclab.grader.compile.c.wasm.WasmType.F64;
import static malloclab.grader.compile.c.wasm.WasmType.I32;
import static malloclab.grader.compile.c.wasm.WasmType.I64;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import malloclab.grader.compile.c.wasm.WasmType;
import org.jspecify.annotations.Nullable;

/** What one of WebAssembly's numeric instructions takes and gives. */
record NumericOpcode(Operator operator, int arity, WasmType operand, WasmType result) {
  private static final int FIRST = 0x45;

  /** In the order of their opcodes. */
  private static final List<NumericOpcode> ALL = all();

  /** Null for any other instruction. A comparison with one operand compares it with zero. */
  static @Nullable NumericOpcode of(int opcode) {
    return opcode < FIRST || opcode >= FIRST + ALL.size() ? null : ALL.get(opcode - FIRST);
  }

  private static List<NumericOpcode> all() {
    List<NumericOpcode> all = new ArrayList<>();
    for (WasmType type : List.of(I32, I64)) {
      all.add(new NumericOpcode(Operator.EQ, 1, type, I32));
      add(all, EnumSet.range(Operator.EQ, Operator.GE_UNSIGNED), 2, type, I32);
    }
    for (WasmType type : List.of(F32, F64)) {
      add(
          all,
          List.of(Operator.EQ, Operator.NE, Operator.LT, Operator.GT, Operator.LE, Operator.GE),
          2,
          type,
          I32);
    }
    for (WasmType type : List.of(I32, I64)) {
      add(all, EnumSet.range(Operator.LEADING_ZEROS, Operator.BIT_COUNT), 1, type, type);
      add(all, EnumSet.range(Operator.ADD, Operator.ROTATE_RIGHT), 2, type, type);
    }
    for (WasmType type : List.of(F32, F64)) {
      add(all, EnumSet.range(Operator.ABS, Operator.SQRT), 1, type, type);
      add(all, EnumSet.range(Operator.ADD, Operator.DIV), 2, type, type);
      add(all, EnumSet.range(Operator.MIN, Operator.COPY_SIGN), 2, type, type);
    }
    addConversions(all);
    return List.copyOf(all);
  }

  private static void addConversions(List<NumericOpcode> all) {
    List<Operator> signed = List.of(Operator.CONVERT);
    List<Operator> both = List.of(Operator.CONVERT, Operator.CONVERT_UNSIGNED);
    add(all, signed, 1, I64, I32);
    add(all, both, 1, F32, I32);
    add(all, both, 1, F64, I32);
    add(all, both, 1, I32, I64);
    add(all, both, 1, F32, I64);
    add(all, both, 1, F64, I64);
    for (WasmType type : List.of(F32, F64)) {
      add(all, both, 1, I32, type);
      add(all, both, 1, I64, type);
      add(all, signed, 1, type == F32 ? F64 : F32, type);
    }
    all.add(new NumericOpcode(Operator.REINTERPRET, 1, F32, I32));
    all.add(new NumericOpcode(Operator.REINTERPRET, 1, F64, I64));
    all.add(new NumericOpcode(Operator.REINTERPRET, 1, I32, F32));
    all.add(new NumericOpcode(Operator.REINTERPRET, 1, I64, F64));
  }

  private static void add(
      List<NumericOpcode> all,
      Collection<Operator> operators,
      int arity,
      WasmType operand,
      WasmType result) {
    for (Operator operator : operators) {
      all.add(new NumericOpcode(operator, arity, operand, result));
    }
  }
}
