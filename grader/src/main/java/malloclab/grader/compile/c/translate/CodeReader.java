package malloclab.grader.compile.c.translate;

import static malloclab.grader.compile.c.wasm.WasmType.F32;
import static malloclab.grader.compile.c.wasm.WasmType.F64;
import static malloclab.grader.compile.c.wasm.WasmType.I32;
import static malloclab.grader.compile.c.wasm.WasmType.I64;
import static malloclab.grader.compile.c.wasm.WasmType.VOID;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import malloclab.grader.compile.c.translate.Action.CallFunction;
import malloclab.grader.compile.c.translate.Action.CallPointer;
import malloclab.grader.compile.c.translate.Action.GetLocal;
import malloclab.grader.compile.c.translate.Action.GetStackPointer;
import malloclab.grader.compile.c.translate.Action.GlobalAddress;
import malloclab.grader.compile.c.translate.Action.Jump;
import malloclab.grader.compile.c.translate.Action.JumpTable;
import malloclab.grader.compile.c.translate.Action.Load;
import malloclab.grader.compile.c.translate.Action.Return;
import malloclab.grader.compile.c.translate.Action.SetLocal;
import malloclab.grader.compile.c.translate.Action.SetStackPointer;
import malloclab.grader.compile.c.translate.Action.Store;
import malloclab.grader.compile.c.translate.Action.Target;
import malloclab.grader.compile.c.translate.Action.Unreachable;
import malloclab.grader.compile.c.wasm.BadModuleException;
import malloclab.grader.compile.c.wasm.ByteReader;
import malloclab.grader.compile.c.wasm.Signature;
import malloclab.grader.compile.c.wasm.WasmModule;
import malloclab.grader.compile.c.wasm.WasmModule.Relocation;
import malloclab.grader.compile.c.wasm.WasmModule.WasmFunction;
import malloclab.grader.compile.c.wasm.WasmType;
import malloclab.grader.model.result.Frame;

/**
 * Reads a function's instructions into statements that each do one thing. It knows the first
 * version of WebAssembly, without the instructions that clang never uses for C.
 */
final class CodeReader {
  private static final int MOST_LOCALS = 200_000;
  private static final int NO_RESULT = 0x40;

  private static final int UNREACHABLE = 0x00;
  private static final int NOP = 0x01;
  private static final int BLOCK = 0x02;
  private static final int LOOP = 0x03;
  private static final int END = 0x0b;
  private static final int BR = 0x0c;
  private static final int BR_IF = 0x0d;
  private static final int BR_TABLE = 0x0e;
  private static final int RETURN = 0x0f;
  private static final int CALL = 0x10;
  private static final int CALL_INDIRECT = 0x11;
  private static final int DROP = 0x1a;
  private static final int SELECT = 0x1b;
  private static final int LOCAL_GET = 0x20;
  private static final int LOCAL_SET = 0x21;
  private static final int LOCAL_TEE = 0x22;
  private static final int GLOBAL_GET = 0x23;
  private static final int GLOBAL_SET = 0x24;
  private static final int FIRST_LOAD = 0x28;
  private static final int FIRST_NARROW_LOAD = 0x2c;
  private static final int FIRST_STORE = 0x36;
  private static final int LAST_STORE = 0x3e;
  private static final int I32_CONST = 0x41;
  private static final int I64_CONST = 0x42;
  private static final int F32_CONST = 0x43;
  private static final int F64_CONST = 0x44;

  /** The type and the bytes of each load, and then of each store. */
  private static final List<WasmType> ACCESS_TYPES =
      List.of(
          I32, I64, F32, F64, I32, I32, I32, I32, I64, I64, I64, I64, I64, I64, I32, I64, F32, F64,
          I32, I32, I64, I64, I64);

  private static final String ACCESS_BYTES = "48481122112244" + "484812124";

  private final WasmModule module;
  private final Routine routine;
  private final ByteReader in;
  private final NavigableMap<Long, Frame> lines;
  private final OperandStack stack;
  private final List<WasmType> declaredLocals;

  private CodeReader(WasmModule module, WasmFunction function, ByteReader body) {
    this.module = module;
    this.in = body.copy();
    this.lines = module.debugInfo().linesOf(body);
    Frame first = lines.isEmpty() ? new Frame("", 0) : lines.firstEntry().getValue();
    this.routine =
        new Routine(function.signature(), new Frame(first.file(), first.line(), function.name()));
    this.stack = new OperandStack(routine);
    readLocals();
    this.declaredLocals = List.copyOf(routine.locals());
  }

  static Routine read(WasmModule module, WasmFunction function, ByteReader body) {
    CodeReader reader = new CodeReader(module, function, body);
    reader.stack.open(false, function.signature().result());
    while (reader.stack.isOpen()) {
      reader.readInstruction();
    }
    return reader.routine;
  }

  private void readLocals() {
    for (int groups = in.count(); groups > 0; groups--) {
      long count = in.unsigned();
      WasmType type = WasmType.ofCode(in.oneByte());
      if (count < 0 || count > MOST_LOCALS - routine.locals().size()) {
        throw new BadModuleException(routine.place().function() + " is too long");
      }
      routine.locals().addAll(Collections.nCopies((int) count, type));
    }
  }

  private void readInstruction() {
    Frame place = lines.get((long) in.position());
    if (place != null && place.file().equals(routine.place().file())) {
      stack.setLine(place.line());
    }
    int opcode = in.oneByte();
    NumericOpcode numeric = NumericOpcode.of(opcode);
    if (numeric != null) {
      readNumeric(numeric);
    } else if (opcode >= FIRST_LOAD && opcode <= LAST_STORE) {
      readAccess(opcode);
    } else if (opcode <= CALL_INDIRECT) {
      readControl(opcode);
    } else {
      readOther(opcode);
    }
  }

  private void readControl(int opcode) {
    switch (opcode) {
      case UNREACHABLE -> stack.leave(new Unreachable());
      case NOP -> {}
      case BLOCK, LOOP -> {
        int result = in.oneByte();
        stack.open(opcode == LOOP, result == NO_RESULT ? VOID : WasmType.ofCode(result));
      }
      case END -> stack.close();
      case BR -> stack.leave(new Jump(stack.branchTo(in.unsigned())));
      case BR_IF -> {
        Expr condition = stack.pop(I32);
        stack.emit(new Jump(stack.branchTo(in.unsigned())), condition);
      }
      case BR_TABLE -> {
        Expr selector = stack.pop(I32);
        List<Integer> labels = new ArrayList<>();
        for (int left = in.count() + 1; left > 0; left--) {
          labels.add(stack.branchTo(in.unsigned()));
        }
        stack.leave(new JumpTable(labels), selector);
      }
      case RETURN -> {
        WasmType result = routine.signature().result();
        stack.leave(new Return(), result == VOID ? new Expr[0] : new Expr[] {stack.pop(result)});
      }
      case CALL -> {
        long index = in.unsigned();
        Signature callee =
            BadModuleException.item(module.functions(), index, "function").signature();
        call(new CallFunction((int) index), callee.result(), stack.popAll(callee.parameters()));
      }
      case CALL_INDIRECT -> readIndirectCall();
      default -> throw unknown(opcode);
    }
  }

  private void readOther(int opcode) {
    switch (opcode) {
      case DROP -> stack.popAny();
      case SELECT -> readSelect();
      case LOCAL_GET -> stack.push(routine.local(readLocalIndex()));
      case LOCAL_SET, LOCAL_TEE -> {
        int local = readLocalIndex();
        stack.assign(local, stack.pop(declaredLocals.get(local)));
        if (opcode == LOCAL_TEE) {
          stack.push(routine.local(local));
        }
      }
      case GLOBAL_GET -> {
        readStackPointerIndex();
        stack.push(stack.keep(Expr.leaf(new GetStackPointer(), module.pointer())));
      }
      case GLOBAL_SET -> {
        readStackPointerIndex();
        stack.emit(new SetStackPointer(), stack.pop(module.pointer()));
      }
      case I32_CONST, I64_CONST ->
          stack.push(number(opcode == I32_CONST ? I32 : I64, in.position(), in.signed()));
      case F32_CONST -> stack.push(Expr.literal(F32, in.fixed(Float.BYTES)));
      case F64_CONST -> stack.push(Expr.literal(F64, in.fixed(Double.BYTES)));
      default -> throw unknown(opcode);
    }
  }

  private int readLocalIndex() {
    long index = in.unsigned();
    BadModuleException.item(declaredLocals, index, "local");
    return (int) index;
  }

  /** The stack pointer is the only global of WebAssembly's own that C uses. */
  private void readStackPointerIndex() {
    if (in.unsigned() != 0) {
      throw new BadModuleException(routine.place().function() + " uses a WebAssembly global");
    }
  }

  private Expr number(WasmType type, int position, long value) {
    Relocation address = module.codeAddresses().get(position);
    return address == null
        ? Expr.literal(type, value)
        : Expr.leaf(new GlobalAddress(address.symbol(), address.offset()), type);
  }

  private void readNumeric(NumericOpcode numeric) {
    List<Expr> inputs = stack.popAll(Collections.nCopies(numeric.arity(), numeric.operand()));
    if (numeric.operator().compares() && inputs.size() == 1) {
      inputs.add(Expr.literal(numeric.operand(), 0));
    }
    stack.push(stack.compute(numeric.operator(), numeric.result(), inputs.toArray(new Expr[0])));
  }

  private void readSelect() {
    Expr condition = stack.pop(I32);
    Expr otherwise = stack.popAny();
    Expr chosen = stack.keep(stack.pop(otherwise.type()));
    int done = stack.newLabel();
    stack.emit(new Jump(done), condition);
    stack.emit(new SetLocal(((GetLocal) chosen.action()).index()), otherwise);
    stack.emit(new Target(done));
    stack.push(chosen);
  }

  private void readIndirectCall() {
    long index = in.unsigned();
    // The table, of which there is one.
    in.unsigned();
    Signature callee = BadModuleException.item(module.signatures(), index, "type");
    Expr pointer = stack.popAny();
    Expr narrow = pointer.type() == I32 ? pointer : stack.compute(Operator.CONVERT, I32, pointer);
    List<Expr> arguments = stack.popAll(callee.parameters());
    arguments.add(narrow);
    call(new CallPointer((int) index), callee.result(), arguments);
  }

  private void call(Action action, WasmType result, List<Expr> arguments) {
    if (result == VOID) {
      stack.emit(action, arguments.toArray(new Expr[0]));
    } else {
      stack.push(stack.keep(new Expr(action, result, arguments, stack.line())));
    }
  }

  /** Memory holds only unsigned integers here. Signs and other types are separate operations. */
  private void readAccess(int opcode) {
    WasmType type = ACCESS_TYPES.get(opcode - FIRST_LOAD);
    int bytes = ACCESS_BYTES.charAt(opcode - FIRST_LOAD) - '0';
    WasmType stored = bytes == Long.BYTES ? I64 : I32;
    // The alignment is only a hint.
    in.unsigned();
    Expr offset = number(module.pointer(), in.position(), in.unsigned());
    if (opcode >= FIRST_STORE) {
      Expr value = stack.pop(type);
      Operator conversion = type.isInteger() ? Operator.CONVERT : Operator.REINTERPRET;
      Expr bits = type == stored ? value : stack.compute(conversion, stored, value);
      stack.emit(new Store(bytes), addressAt(offset), bits);
      return;
    }
    Expr value =
        stack.keep(new Expr(new Load(bytes), stored, List.of(addressAt(offset)), stack.line()));
    boolean isSigned = opcode >= FIRST_NARROW_LOAD && opcode % 2 == 0;
    if (isSigned && bytes < Integer.BYTES) {
      Expr unusedBits = Expr.literal(I32, Integer.SIZE - 8 * bytes);
      value = stack.compute(Operator.SHIFT_LEFT, I32, value, unusedBits);
      value = stack.compute(Operator.SHIFT_RIGHT, I32, value, unusedBits);
    }
    Operator widening = isSigned ? Operator.CONVERT : Operator.CONVERT_UNSIGNED;
    stack.push(
        type == stored
            ? value
            : stack.compute(type.isInteger() ? widening : Operator.REINTERPRET, type, value));
  }

  private Expr addressAt(Expr offset) {
    Expr base = stack.pop(module.pointer());
    return offset.isLiteral(0) ? base : stack.compute(Operator.ADD, module.pointer(), base, offset);
  }

  private BadModuleException unknown(int opcode) {
    return new BadModuleException(
        routine.place().function()
            + " uses the WebAssembly instruction 0x"
            + Integer.toHexString(opcode));
  }
}
