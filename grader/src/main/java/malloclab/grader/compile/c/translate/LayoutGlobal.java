package malloclab.grader.compile.c.translate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import malloclab.checker.LayoutWord;
import malloclab.grader.compile.c.wasm.DebugInfo.Declaration;
import malloclab.grader.compile.c.wasm.WasmModule;
import malloclab.grader.compile.c.wasm.WasmModule.Relocation;
import malloclab.grader.compile.c.wasm.WasmModule.WasmGlobal;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultException;
import malloclab.grader.model.result.FaultKind;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code mm_layout}, the string with which a C file says how its blocks differ from the
 * textbook's.
 */
final class LayoutGlobal {
  private static final String NAME = "mm_layout";

  private LayoutGlobal() {}

  /** Empty if the file says nothing. */
  static List<LayoutWord> words(WasmModule module, Reachability reachability) {
    for (Map.Entry<Integer, WasmGlobal> entry : module.globals().entrySet()) {
      WasmGlobal global = entry.getValue();
      if (global.name().equals(NAME) && global.isDefined()) {
        Relocation pointer = global.pointers().get(0);
        WasmGlobal text = pointer == null ? global : reachability.global(pointer.symbol());
        return parse(text, module.debugInfo().declarationOf(entry.getKey()));
      }
    }
    return List.of();
  }

  private static List<LayoutWord> parse(WasmGlobal text, @Nullable Declaration declared) {
    try {
      String words = new String(text.contents(), UTF_8).replace('\0', ' ');
      return LayoutWord.parse(words).stream().distinct().toList();
    } catch (IllegalArgumentException e) {
      throw new FaultException(
          Fault.of(FaultKind.COMPILE, NAME + " " + e.getMessage())
              .blaming(declared == null ? List.of() : List.of(declared.place())));
    }
  }
}
