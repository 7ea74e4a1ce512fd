package malloclab.grader.compile.c.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import malloclab.grader.compile.c.wasm.Signature;
import malloclab.grader.compile.c.wasm.WasmModule;
import malloclab.grader.compile.c.wasm.WasmModule.WasmFunction;
import malloclab.grader.compile.c.wasm.WasmType;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultException;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Frame;

/**
 * The functions that the grader calls, by their indexes.
 *
 * @param calloc or -1 if there is none
 * @param checker the student's own heap checker, or -1
 */
record EntryPoints(int init, int malloc, int free, int realloc, int calloc, int checker) {
  static final int NONE = -1;

  static EntryPoints of(WasmModule module, Map<Integer, Routine> routines) {
    Finder finder = new Finder(module, routines);
    return new EntryPoints(
        finder.required("int mm_init(void)", "mm_init", "-"),
        finder.required("void *mm_malloc(size_t size)", "mm_malloc", "pn"),
        finder.required("void mm_free(void *ptr)", "mm_free", "-p"),
        finder.required("void *mm_realloc(void *ptr, size_t size)", "mm_realloc", "ppn"),
        finder.optional("void *mm_calloc(size_t count, size_t size)", "mm_calloc", "pnn"),
        finder.checker());
  }

  /** Those whose work is marked. */
  List<Integer> marked() {
    return List.of(init, malloc, free, realloc, calloc);
  }

  List<Integer> all() {
    return List.of(init, malloc, free, realloc, calloc, checker);
  }

  /**
   * A shape has a letter for the result and then for each parameter: pointer, number, or anything.
   */
  private record Finder(WasmModule module, Map<Integer, Routine> routines) {
    int required(String declaration, String name, String shape) {
      int index = optional(declaration, name, shape);
      if (index == NONE) {
        throw new FaultException(
            Fault.of(FaultKind.COMPILE, "undefined symbol: " + name)
                .helping("Define " + declaration + ". It must not be static."));
      }
      return index;
    }

    int optional(String declaration, String name, String shape) {
      for (Map.Entry<Integer, Routine> entry : routines.entrySet()) {
        WasmFunction function = module.functions().get(entry.getKey());
        Frame place = entry.getValue().place();
        if (function.name().equals(name) && !function.isStatic()) {
          if (!fits(function.signature(), shape)) {
            throw new FaultException(
                Fault.of(
                        FaultKind.COMPILE,
                        place + ": " + name + " must be declared as " + declaration)
                    .blaming(List.of(place)));
          }
          return entry.getKey();
        }
      }
      return NONE;
    }

    /** It may be static. A function with other parameters is a helper that has this name. */
    int checker() {
      for (String name : List.of("mm_checkheap", "mm_check")) {
        for (int index : routines.keySet()) {
          WasmFunction function = module.functions().get(index);
          Signature signature = function.signature();
          if (function.name().equals(name) && (fits(signature, "-") || fits(signature, "-n"))) {
            return index;
          }
        }
      }
      return NONE;
    }

    private boolean fits(Signature signature, String shape) {
      List<WasmType> types = new ArrayList<>(signature.parameters());
      types.add(0, signature.result());
      boolean fits = types.size() == shape.length();
      for (int i = 0; fits && i < types.size(); i++) {
        fits =
            shape.charAt(i) == '-'
                || (shape.charAt(i) == 'p'
                    ? types.get(i) == module.pointer()
                    : types.get(i).isInteger());
      }
      return fits;
    }
  }
}
