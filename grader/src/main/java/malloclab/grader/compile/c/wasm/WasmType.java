package malloclab.grader.compile.c.wasm;

/** The type of a value. A pointer is an {@code I32} or an {@code I64}. */
public enum WasmType {
  I32,
  I64,
  F32,
  F64,
  /** No value. */
  VOID;

  public static WasmType ofCode(int code) {
    return switch (code) {
      case 0x7f -> I32;
      case 0x7e -> I64;
      case 0x7d -> F32;
      case 0x7c -> F64;
      default -> throw new BadModuleException("it has a vector or a reference type");
    };
  }

  public boolean isInteger() {
    return this == I32 || this == I64;
  }
}
