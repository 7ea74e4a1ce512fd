package malloclab.grader.compile.c.wasm;

import java.util.List;

/** The type of a function. */
public record Signature(List<WasmType> parameters, WasmType result) {
  /** The generated {@code equals} of a record is slow to start. */
  public boolean matches(Signature other) {
    return result == other.result && parameters.equals(other.parameters);
  }
}
