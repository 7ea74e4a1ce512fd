package malloclab.grader.compile.c.wasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import malloclab.grader.compile.c.wasm.WasmModule.Relocation;
import malloclab.grader.compile.c.wasm.WasmModule.WasmGlobal;

/**
 * Reads the "linking" and "reloc" sections, which WebAssembly's tool conventions define. They say
 * where each global starts and ends, and which numbers are addresses.
 */
final class SymbolTable {
  private static final int VERSION = 2;
  private static final int SEGMENT_INFO = 5;
  private static final int SYMBOLS = 8;

  private static final int FUNCTION = 0;
  private static final int DATA = 1;
  private static final int SECTION = 3;

  private static final int IS_LOCAL = 0x02;
  private static final int IS_UNDEFINED = 0x10;
  private static final int HAS_NAME = 0x40;

  /** The kinds of relocation that give an address in memory. */
  private static final Set<Integer> ADDRESSES = Set.of(3, 4, 5, 14, 15, 16);

  /** The other kinds that have an addend. */
  private static final Set<Integer> WITH_ADDEND = Set.of(8, 9, 11, 17, 21, 22, 23, 25);

  /** Symbols may overlap, so a small module could otherwise ask for any amount of memory. */
  private static final long MOST_CONTENTS = 64 << 20;

  private record DataSymbol(String name, long flags, long segment, long offset, long size) {}

  private final Map<String, ByteReader> sections;
  private final List<ByteReader> segments;
  private final List<String> segmentNames = new ArrayList<>();
  private final Map<Integer, String> functionNames = new HashMap<>();
  private final Set<Integer> externalFunctions = new HashSet<>();
  private final Map<Integer, DataSymbol> dataSymbols = new HashMap<>();
  private long contentBytes;

  SymbolTable(Map<String, ByteReader> sections, List<ByteReader> segments) {
    this.sections = sections;
    this.segments = segments;
    ByteReader in = sections.get("linking");
    if (in == null || in.unsigned() != VERSION) {
      throw new BadModuleException("it has no symbol table");
    }
    while (in.hasMore()) {
      int kind = in.oneByte();
      ByteReader part = in.part(in.unsigned());
      int count = kind == SYMBOLS || kind == SEGMENT_INFO ? part.count() : 0;
      for (int index = 0; index < count; index++) {
        if (kind == SYMBOLS) {
          readSymbol(index, part);
        } else {
          readSegmentInfo(part);
        }
      }
    }
  }

  String functionName(int function) {
    return functionNames.getOrDefault(function, "");
  }

  boolean isStatic(int function) {
    return !externalFunctions.contains(function);
  }

  SortedMap<Integer, WasmGlobal> globals() {
    SortedMap<Integer, Relocation> pointers = addressesIn("DATA");
    SortedMap<Integer, WasmGlobal> globals = new TreeMap<>();
    for (Map.Entry<Integer, DataSymbol> entry : dataSymbols.entrySet()) {
      globals.put(entry.getKey(), global(entry.getValue(), pointers));
    }
    return globals;
  }

  /** The addresses of globals in a section, by their positions. */
  SortedMap<Integer, Relocation> addressesIn(String section) {
    SortedMap<Integer, Relocation> addresses = new TreeMap<>();
    ByteReader in = sections.get("reloc." + section);
    if (in == null) {
      return addresses;
    }
    in.unsigned();
    for (int left = in.count(); left > 0; left--) {
      int kind = in.oneByte();
      int position = (int) in.unsigned();
      int symbol = (int) in.unsigned();
      long addend = ADDRESSES.contains(kind) || WITH_ADDEND.contains(kind) ? in.signed() : 0;
      if (ADDRESSES.contains(kind)) {
        if (!dataSymbols.containsKey(symbol)) {
          throw new BadModuleException("an address belongs to no global");
        }
        addresses.put(position, new Relocation(symbol, addend));
      }
    }
    return addresses;
  }

  private void readSegmentInfo(ByteReader in) {
    segmentNames.add(in.name());
    // Its alignment and its flags.
    in.unsigned();
    in.unsigned();
  }

  private void readSymbol(int index, ByteReader in) {
    int kind = in.oneByte();
    long flags = in.unsigned();
    boolean isDefined = (flags & IS_UNDEFINED) == 0;
    if (kind == DATA) {
      String name = in.name();
      dataSymbols.put(
          index,
          isDefined
              ? new DataSymbol(name, flags, in.unsigned(), in.unsigned(), in.unsigned())
              : new DataSymbol(name, flags, -1, 0, 0));
      return;
    }
    int target = (int) in.unsigned();
    String name = kind != SECTION && (isDefined || (flags & HAS_NAME) != 0) ? in.name() : "";
    // A function may have several names. The one that other files see is the one that matters.
    if (kind == FUNCTION && isDefined && !externalFunctions.contains(target)) {
      functionNames.put(target, name);
      if ((flags & IS_LOCAL) == 0) {
        externalFunctions.add(target);
      }
    }
  }

  private WasmGlobal global(DataSymbol symbol, SortedMap<Integer, Relocation> allPointers) {
    boolean isDefined = (symbol.flags() & IS_UNDEFINED) == 0;
    boolean isStatic = (symbol.flags() & IS_LOCAL) != 0;
    if (symbol.size() < 0 || symbol.offset() < 0) {
      throw new BadModuleException("a global has a negative size");
    }
    String segment =
        symbol.size() == 0
            ? ""
            : BadModuleException.item(segmentNames, symbol.segment(), "segment");
    byte[] contents = new byte[0];
    Map<Integer, Relocation> pointers = new TreeMap<>();
    // The linker leaves out the last segment if it holds only zeros.
    if (symbol.size() > 0 && symbol.segment() < segments.size() && !segment.startsWith(".bss")) {
      contentBytes += symbol.size();
      if (contentBytes > MOST_CONTENTS) {
        throw new BadModuleException("its globals are too large");
      }
      ByteReader in = segments.get((int) symbol.segment()).copy();
      in.part(symbol.offset());
      int start = in.position();
      contents = in.bytes(symbol.size());
      for (Map.Entry<Integer, Relocation> at :
          allPointers.subMap(start, in.position()).entrySet()) {
        pointers.put(at.getKey() - start, at.getValue());
      }
    }
    return new WasmGlobal(
        symbol.name(),
        isDefined,
        isStatic,
        segment.startsWith(".rodata"),
        symbol.size(),
        contents,
        pointers);
  }
}
