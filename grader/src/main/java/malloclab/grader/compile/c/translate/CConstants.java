package malloclab.grader.compile.c.translate;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import malloclab.grader.compile.c.translate.Action.CallFunction;
import malloclab.grader.compile.c.translate.Action.GetField;
import malloclab.grader.compile.c.translate.Action.GlobalAddress;
import malloclab.grader.compile.c.translate.Action.JumpTable;
import malloclab.grader.compile.c.translate.Action.Literal;
import malloclab.grader.compile.c.wasm.WasmModule;
import malloclab.grader.model.result.Frame;
import malloclab.grader.model.submission.Constants;

/** Counts the {@link Constants} in the code and data that a C allocator can reach. */
final class CConstants {
  /**
   * Several times the largest public solution. Beyond it, the order of operations could be data.
   */
  private static final int FREE_OPERATIONS = 30_000;

  /** Macros repeat small offsets and masks hundreds of times. Each is counted as an operation. */
  private static final int LARGEST_EVERYDAY_NUMBER = 16;

  private final WasmModule module;
  private final LibraryFunctions library;
  private final GlobalLayout layout;
  private final Set<Integer> readable = new HashSet<>();
  private long numberBytes;
  private long operations;

  CConstants(WasmModule module, LibraryFunctions library, GlobalLayout layout) {
    this.module = module;
    this.library = library;
    this.layout = layout;
  }

  Constants count(Collection<Routine> routines, Reachability reachability) {
    Frame largest = new Frame("", 0);
    long most = -1;
    for (Routine routine : routines) {
      long before = numberBytes;
      for (Expr part : routine.parts()) {
        count(part);
      }
      largest = numberBytes - before > most ? routine.place() : largest;
      most = Math.max(most, numberBytes - before);
    }
    long textBytes = 0;
    for (int symbol : reachability.withTargets(readable)) {
      int bytes = reachability.global(symbol).contents().length;
      textBytes += layout.isStringLiteral(symbol) ? bytes : 0;
      numberBytes += layout.isStringLiteral(symbol) ? 0 : bytes;
      if (bytes > most && layout.declarationOf(symbol).place().line() > 0) {
        largest = layout.declarationOf(symbol).place();
        most = bytes;
      }
    }
    return new Constants(
        numberBytes + Math.max(0, operations - FREE_OPERATIONS), textBytes, "", largest);
  }

  private void count(Expr part) {
    operations++;
    if (part.action() instanceof Literal literal
        && Math.abs((double) literal.bits()) > LARGEST_EVERYDAY_NUMBER) {
      long magnitude = literal.bits() < 0 ? ~literal.bits() << 1 : literal.bits();
      numberBytes += (Long.SIZE - Long.numberOfLeadingZeros(magnitude) + 7) / 8;
    } else if (part.action() instanceof JumpTable table) {
      numberBytes += table.labels().size();
    } else if (part.action() instanceof GetField field) {
      readable.add(field.symbol());
    }
    for (Expr operand : part.operands()) {
      if (operand.action() instanceof GlobalAddress address && !prints(part)) {
        readable.add(address.symbol());
      }
    }
  }

  private boolean prints(Expr part) {
    if (!(part.action() instanceof CallFunction call)
        || module.functions().get(call.function()).body() != null) {
      return false;
    }
    Method method = library.find(module.functions().get(call.function()).name());
    return method != null && LibraryFunctions.PRINTING.contains(method.getName());
  }
}
