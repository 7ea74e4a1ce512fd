package malloclab.grader.compile.c.translate;

import static malloclab.grader.compile.c.wasm.WasmType.I32;
import static malloclab.grader.compile.c.wasm.WasmType.I64;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import malloclab.grader.compile.c.translate.Action.FrameAddress;
import malloclab.grader.compile.c.translate.Action.GetLocal;
import malloclab.grader.compile.c.translate.Action.GetStackPointer;
import malloclab.grader.compile.c.translate.Action.Literal;
import malloclab.grader.compile.c.translate.Action.Load;
import malloclab.grader.compile.c.translate.Action.SetLocal;
import malloclab.grader.compile.c.translate.Action.SetStackPointer;
import malloclab.grader.compile.c.wasm.DebugInfo;
import malloclab.grader.compile.c.wasm.DebugInfo.FunctionInfo;
import malloclab.grader.compile.c.wasm.WasmType;

/**
 * Moves a function's variables from its frame on the C stack into locals. A variable stays in the
 * frame if a pointer could reach it. Most functions then need no frame at all.
 */
final class FramePromotion {
  private final Routine routine;
  private final WasmType pointer;

  /** The bytes of the accesses at each offset, or 0 where accesses of several sizes overlap. */
  private final TreeMap<Long, Integer> slots = new TreeMap<>();

  /** The offsets whose addresses are used as values. */
  private final TreeSet<Long> pointedTo = new TreeSet<>();

  private final Map<Long, Integer> promoted = new HashMap<>();

  /** Whether the code can reach any part of the frame in a way that is not followed here. */
  private boolean isOpaque;

  private FramePromotion(Routine routine, WasmType pointer) {
    this.routine = routine;
    this.pointer = pointer;
  }

  static void run(Routine routine, WasmType pointer, FunctionInfo info) {
    Propagation.run(routine);
    int prologue = findPrologue(routine.statements());
    if (prologue < 0) {
      return;
    }
    // The frame's address is kept in a local of its own, and a marker stands for it in the code.
    Expr allocation = routine.statements().get(prologue);
    int frame = routine.newLocal(pointer);
    routine
        .statements()
        .set(prologue, allocation.withOperands(List.of(Expr.leaf(new FrameAddress(0), pointer))));
    Propagation.run(routine);

    FramePromotion promotion = new FramePromotion(routine, pointer);
    promotion.findAccesses();
    promotion.choose(info);
    routine.rewrite(promotion::toLocal);
    promotion.finish(frame, allocation.operand(0).operand(1));
    Propagation.run(routine);
  }

  /** A function with a frame starts by subtracting the frame's size from the stack pointer. */
  private static int findPrologue(List<Expr> statements) {
    if (statements.size() < 2
        || !(statements.get(0).action() instanceof SetLocal top)
        || !(statements.get(0).operand(0).action() instanceof GetStackPointer)
        || !(statements.get(1).action() instanceof SetLocal)) {
      return -1;
    }
    Expr value = statements.get(1).operand(0);
    boolean subtracts =
        value.is(Operator.SUB)
            && value.operand(0).action() instanceof GetLocal get
            && get.index() == top.index()
            && value.operand(1).action() instanceof Literal;
    return subtracts ? 1 : -1;
  }

  private void findAccesses() {
    for (Expr part : routine.parts()) {
      boolean movesStack = part.action() instanceof SetStackPointer;
      isOpaque |= movesStack && !(part.operand(0).action() instanceof FrameAddress);
      for (int i = 0; i < part.operands().size() && !movesStack; i++) {
        if (!(part.operand(i).action() instanceof FrameAddress address)) {
          continue;
        }
        if (part.isAccess() && i == 0) {
          int bytes = part.accessBytes();
          slots.put(
              address.offset(), slots.getOrDefault(address.offset(), bytes) == bytes ? bytes : 0);
        } else {
          pointedTo.add(address.offset());
          // It may be the frame pointer itself, as in a function with an array of variable size.
          isOpaque |=
              address.offset() == 0 && (part.action() instanceof SetLocal || part.is(Operator.AND));
        }
      }
    }
  }

  private void choose(FunctionInfo info) {
    long coveredTo = Long.MIN_VALUE;
    for (Map.Entry<Long, Integer> slot : slots.entrySet()) {
      long offset = slot.getKey();
      int bytes = slot.getValue();
      long end = offset + (bytes == 0 ? Long.BYTES : bytes);
      boolean isAlone = bytes > 0 && offset >= coveredTo && slots.subMap(offset, end).size() == 1;
      coveredTo = Math.max(coveredTo, end);
      long declared = info.variables().getOrDefault(offset, 0L);
      long size =
          declared != DebugInfo.POINTER ? declared : pointer == I32 ? Integer.BYTES : Long.BYTES;
      // With a pointer into the frame, only a whole variable is known to be no part of its target.
      boolean isPrivate =
          pointedTo.isEmpty() || size == bytes && pointedTo.subSet(offset, end).isEmpty();
      if (!isOpaque && isAlone && isPrivate) {
        promoted.put(offset, routine.newLocal(bytes == Long.BYTES ? I64 : I32));
      }
    }
  }

  private Expr toLocal(Expr expr) {
    Integer local =
        expr.isAccess() && expr.operand(0).action() instanceof FrameAddress address
            ? promoted.get(address.offset())
            : null;
    if (local == null) {
      return expr;
    }
    return expr.action() instanceof Load
        ? routine.local(local)
        : Expr.statement(
            new SetLocal(local), expr.line(), expr.operand(1).cutTo(expr.accessBytes()));
  }

  private void finish(int frame, Expr frameBytes) {
    if (!isOpaque && pointedTo.isEmpty() && promoted.size() == slots.size()) {
      routine.statements().removeIf(statement -> statement.action() instanceof SetStackPointer);
      return;
    }
    Expr top = Expr.leaf(new GetStackPointer(), pointer);
    routine
        .statements()
        .add(
            0,
            Expr.statement(
                new SetLocal(frame), 0, Expr.compute(Operator.SUB, pointer, 0, top, frameBytes)));
    routine.rewrite(
        expr ->
            expr.action() instanceof FrameAddress address
                ? Expr.compute(
                    Operator.ADD,
                    pointer,
                    0,
                    routine.local(frame),
                    Expr.literal(pointer, address.offset()))
                : expr);
  }
}
