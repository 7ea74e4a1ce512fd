package malloclab.grader.compile.c.wasm;

import java.util.List;

/** A module is damaged, or uses a part of WebAssembly that plain C does not need. */
public final class BadModuleException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadModuleException(String message) {
    super(message);
  }

  /** The item at an index that came from a module. */
  public static <T> T item(List<T> items, long index, String what) {
    if (index < 0 || index >= items.size()) {
      throw new BadModuleException("there is no " + what + " " + index);
    }
    return items.get((int) index);
  }
}
