package malloclab.grader.compile.c.wasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import malloclab.grader.compile.c.wasm.WasmModule.WasmFunction;

/**
 * Reads what {@code wasm-ld --emit-relocs} writes. The libraries that read WebAssembly on the JVM
 * refuse 64-bit memories, and the labs with 8-byte pointers need those.
 */
public final class ModuleReader {
  private static final long MAGIC_AND_VERSION = 0x1_6d73_6100L;
  private static final int MOST_PARAMETERS = 120;

  private static final int CUSTOM = 0;
  private static final int TYPES = 1;
  private static final int IMPORTS = 2;
  private static final int FUNCTIONS = 3;
  private static final int MEMORY = 5;
  private static final int ELEMENTS = 9;
  private static final int CODE = 10;
  private static final int DATA = 11;

  private static final int MEMORY_IS_64_BIT = 4;
  private static final int I32_CONST = 0x41;
  private static final int I64_CONST = 0x42;
  private static final int END = 0x0b;

  private final List<Signature> signatures = new ArrayList<>();
  private final List<WasmFunction> imports = new ArrayList<>();
  private final List<Signature> declared = new ArrayList<>();
  private final List<ByteReader> bodies = new ArrayList<>();
  private final List<ByteReader> segments = new ArrayList<>();
  private final SortedMap<Long, Integer> table = new TreeMap<>();
  private final Map<String, ByteReader> customSections = new HashMap<>();
  private WasmType pointer = WasmType.I32;

  private ModuleReader() {}

  /** Throws a {@link BadModuleException} if the bytes are not such a module. */
  public static WasmModule read(byte[] bytes) {
    ByteReader in = new ByteReader(bytes);
    if (in.fixed(Long.BYTES) != MAGIC_AND_VERSION) {
      throw new BadModuleException("it is not WebAssembly");
    }
    ModuleReader reader = new ModuleReader();
    while (in.hasMore()) {
      reader.readSection(in.oneByte(), in.section(in.unsigned()));
    }
    return reader.module();
  }

  private void readSection(int id, ByteReader in) {
    if (id == CUSTOM) {
      customSections.put(in.name(), in.section(in.remaining()));
      return;
    }
    boolean isNeeded =
        List.of(TYPES, IMPORTS, FUNCTIONS, MEMORY, ELEMENTS, CODE, DATA).contains(id);
    for (int left = isNeeded ? in.count() : 0; left > 0; left--) {
      switch (id) {
        case TYPES -> signatures.add(readSignature(in));
        case IMPORTS -> imports.add(readImport(in));
        case FUNCTIONS -> declared.add(signatureAt(in));
        case MEMORY ->
            pointer = (in.oneByte() & MEMORY_IS_64_BIT) == 0 ? WasmType.I32 : WasmType.I64;
        case ELEMENTS -> readElements(in);
        case CODE -> bodies.add(in.part(in.unsigned()));
        default -> {
          readSegmentStart(in);
          segments.add(in.part(in.unsigned()));
        }
      }
    }
  }

  private static Signature readSignature(ByteReader in) {
    in.oneByte();
    List<WasmType> parameters = readTypes(in);
    List<WasmType> results = readTypes(in);
    if (parameters.size() > MOST_PARAMETERS || results.size() > 1) {
      throw new BadModuleException("a function has too many parameters or results");
    }
    return new Signature(parameters, results.isEmpty() ? WasmType.VOID : results.get(0));
  }

  private static List<WasmType> readTypes(ByteReader in) {
    List<WasmType> types = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      types.add(WasmType.ofCode(in.oneByte()));
    }
    return types;
  }

  private WasmFunction readImport(ByteReader in) {
    in.name();
    String name = in.name();
    if (in.oneByte() != 0) {
      throw new BadModuleException("it imports " + name + ", which is not a function");
    }
    return new WasmFunction(name, signatureAt(in), false, null);
  }

  private Signature signatureAt(ByteReader in) {
    return BadModuleException.item(signatures, in.unsigned(), "type");
  }

  private void readElements(ByteReader in) {
    long next = readSegmentStart(in);
    for (int left = in.count(); left > 0; left--) {
      table.put(next++, (int) in.unsigned());
    }
  }

  /** Plain C has only segments that are loaded at the start, at a constant place. */
  private static long readSegmentStart(ByteReader in) {
    int flags = in.oneByte();
    int opcode = in.oneByte();
    long start = in.signed();
    if (flags != 0 || opcode != I32_CONST && opcode != I64_CONST || in.oneByte() != END) {
      throw new BadModuleException("a segment has no constant address");
    }
    return start;
  }

  private WasmModule module() {
    if (declared.size() != bodies.size()) {
      throw new BadModuleException("a function has no code");
    }
    SymbolTable symbols = new SymbolTable(customSections, segments);
    List<WasmFunction> functions = new ArrayList<>(imports);
    for (int i = 0; i < bodies.size(); i++) {
      int index = functions.size();
      functions.add(
          new WasmFunction(
              symbols.functionName(index),
              declared.get(i),
              symbols.isStatic(index),
              bodies.get(i)));
    }
    for (int function : table.values()) {
      BadModuleException.item(functions, function, "function");
    }
    return new WasmModule(
        pointer,
        signatures,
        functions,
        table,
        symbols.globals(),
        symbols.addressesIn("CODE"),
        new DebugInfo(customSections, symbols.addressesIn(DebugEntries.SECTION)));
  }
}
