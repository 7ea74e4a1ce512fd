package malloclab.grader.compile.c.translate;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import malloclab.grader.compile.c.translate.Action.CallFunction;
import malloclab.grader.compile.c.translate.Action.CallPointer;
import malloclab.grader.compile.c.wasm.WasmModule;
import malloclab.grader.compile.c.wasm.WasmModule.Relocation;
import malloclab.grader.compile.c.wasm.WasmModule.WasmGlobal;

/** Which functions call which, and which globals they name. */
final class Reachability {
  private final WasmModule module;
  private final Map<Integer, Routine> routines;
  private final Map<Integer, Set<Integer>> callees = new HashMap<>();
  private final Map<Integer, Set<Integer>> reachedFrom = new HashMap<>();

  Reachability(WasmModule module, Map<Integer, Routine> routines) {
    this.module = module;
    this.routines = routines;
    for (Map.Entry<Integer, Routine> routine : routines.entrySet()) {
      Set<Integer> called = new HashSet<>();
      for (Expr part : routine.getValue().parts()) {
        if (part.action() instanceof CallFunction call) {
          called.add(call.function());
        } else if (part.action() instanceof CallPointer) {
          called.addAll(module.table().values());
        }
      }
      callees.put(routine.getKey(), called);
    }
  }

  /** The functions with code that these can reach, and themselves. */
  SortedMap<Integer, Routine> from(Collection<Integer> roots) {
    SortedMap<Integer, Routine> reached = new TreeMap<>();
    Deque<Integer> waiting = new ArrayDeque<>(roots);
    while (!waiting.isEmpty()) {
      int function = waiting.pop();
      Routine routine = routines.get(function);
      if (routine != null && reached.put(function, routine) == null) {
        waiting.addAll(callees.getOrDefault(function, Set.of()));
      }
    }
    return reached;
  }

  boolean isRecursive(int caller, int callee) {
    Set<Integer> reached = reachedFrom.get(callee);
    if (reached == null) {
      reached = from(List.of(callee)).keySet();
      reachedFrom.put(callee, reached);
    }
    return reached.contains(caller);
  }

  /** These globals, and all that their first values point to. */
  SortedSet<Integer> withTargets(Collection<Integer> symbols) {
    SortedSet<Integer> reached = new TreeSet<>();
    Deque<Integer> waiting = new ArrayDeque<>(symbols);
    while (!waiting.isEmpty()) {
      int symbol = waiting.pop();
      if (reached.add(symbol)) {
        for (Relocation pointer : global(symbol).pointers().values()) {
          waiting.add(pointer.symbol());
        }
      }
    }
    return reached;
  }

  WasmGlobal global(int symbol) {
    return Objects.requireNonNull(module.globals().get(symbol));
  }
}
