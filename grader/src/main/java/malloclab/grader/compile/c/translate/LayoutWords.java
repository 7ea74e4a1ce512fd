package malloclab.grader.compile.c.translate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import malloclab.Layout;
import malloclab.grader.compile.c.wasm.DebugInfo.Declaration;
import malloclab.grader.compile.c.wasm.WasmModule;
import malloclab.grader.compile.c.wasm.WasmModule.Relocation;
import malloclab.grader.compile.c.wasm.WasmModule.WasmGlobal;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultException;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code mm_layout}, the string with which a C file says how its blocks differ from the
 * textbook's.
 */
final class LayoutWords {
  private static final String NAME = "mm_layout";

  /** The method of {@link Layout} that each word stands for. */
  private static final Map<String, String> METHODS =
      Map.of(
          "no-allocated-footers",
          "withoutAllocatedFooters",
          "deferred-coalescing",
          "withDeferredCoalescing",
          "other",
          "unknown");

  private LayoutWords() {}

  /** The methods to call. Empty if the file says nothing. */
  static SortedSet<String> methodsFor(WasmModule module, Reachability reachability) {
    SortedSet<String> methods = new TreeSet<>();
    for (Map.Entry<Integer, WasmGlobal> entry : module.globals().entrySet()) {
      WasmGlobal global = entry.getValue();
      Relocation pointer = global.pointers().get(0);
      WasmGlobal text = pointer == null ? global : reachability.global(pointer.symbol());
      if (global.name().equals(NAME) && global.isDefined()) {
        for (String word : new String(text.contents(), UTF_8).split("[\\s,\0]+")) {
          if (!word.isEmpty()) {
            methods.add(methodFor(word, module.debugInfo().declarationOf(entry.getKey())));
          }
        }
      }
    }
    return methods;
  }

  private static String methodFor(String word, @Nullable Declaration declared) {
    String method = METHODS.get(word);
    if (method == null) {
      List<String> words = List.copyOf(new TreeSet<>(METHODS.keySet()));
      String message =
          NAME
              + " may hold the words "
              + String.join(", ", words)
              + ", but not '"
              + Text.shorten(word, 60)
              + "'";
      throw new FaultException(
          Fault.of(FaultKind.COMPILE, message)
              .blaming(declared == null ? List.of() : List.of(declared.place())));
    }
    return method;
  }
}
