package malloclab.grader.compile.c.wasm;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import malloclab.grader.compile.c.wasm.DebugEntries.DebugEntry;
import malloclab.grader.compile.c.wasm.WasmModule.Relocation;
import malloclab.grader.model.result.Frame;
import org.jspecify.annotations.Nullable;

/** What the debug information says of a module's lines, functions and variables. */
public final class DebugInfo {
  private static final long ARRAY_TYPE = 0x01;
  private static final long PARAMETER = 0x05;
  private static final long POINTER_TYPE = 0x0f;
  private static final long SUBPROGRAM = 0x2e;
  private static final long VARIABLE = 0x34;

  private static final long LOCATION = 0x02;
  private static final long NAME = 0x03;
  private static final long BYTE_SIZE = 0x0b;
  private static final long LINE_PROGRAM = 0x10;
  private static final long LOW_PC = 0x11;
  private static final long DECL_FILE = 0x3a;
  private static final long DECL_LINE = 0x3b;
  private static final long ENCODING = 0x3e;
  private static final long TYPE = 0x49;

  private static final int AT_ADDRESS = 0x03;
  private static final int IN_FRAME = 0x91;
  private static final int BOOLEAN = 0x02;

  /** Far beyond the nesting of any real type or block. A damaged module may have a cycle. */
  private static final int MOST_DEPTH = 300;

  /** The size of a variable that is a pointer. */
  public static final long POINTER = -2;

  /**
   * A function.
   *
   * @param variables the size of each variable that is not an array, by its offset in the frame
   */
  public record FunctionInfo(boolean returnsBool, Map<Long, Long> variables) {}

  /** A global, as the source declares it. */
  public record Declaration(String name, Frame place, boolean isArray) {}

  private final LineTable lines;
  private final ByteReader strings;
  private final SortedMap<Long, DebugEntry> entries;
  private final TreeMap<Long, FunctionInfo> functions = new TreeMap<>();
  private final Map<Integer, Declaration> globals = new HashMap<>();

  DebugInfo(Map<String, ByteReader> sections, Map<Integer, Relocation> addresses) {
    ByteReader none = new ByteReader(new byte[0]);
    ByteReader info = sections.getOrDefault(DebugEntries.SECTION, none);
    lines = new LineTable(sections.getOrDefault(".debug_line", none));
    strings = sections.getOrDefault(".debug_str", none);
    entries = DebugEntries.read(info, sections.getOrDefault(".debug_abbrev", none));
    for (DebugEntry entry : entries.values()) {
      if (entry.tag() == SUBPROGRAM && entry.get(LOW_PC) >= 0) {
        DebugEntry result = typeOf(entry);
        boolean returnsBool = result != null && result.get(ENCODING) == BOOLEAN;
        functions.put(entry.get(LOW_PC), new FunctionInfo(returnsBool, new HashMap<>()));
      } else if ((entry.tag() == VARIABLE || entry.tag() == PARAMETER)
          && entry.get(LOCATION) >= 0) {
        addVariable(entry, info.from(entry.get(LOCATION)), addresses);
      }
    }
  }

  /** The lines of a function's body, each by the position where it starts. */
  public NavigableMap<Long, Frame> linesOf(ByteReader body) {
    return lines.between(body.position(), (long) body.position() + body.remaining());
  }

  public FunctionInfo functionAt(ByteReader body) {
    return functions.getOrDefault((long) body.position(), new FunctionInfo(false, Map.of()));
  }

  /** Null for a string literal. */
  public @Nullable Declaration declarationOf(int symbol) {
    return globals.get(symbol);
  }

  private void addVariable(
      DebugEntry variable, ByteReader location, Map<Integer, Relocation> addresses) {
    int operation = location.oneByte();
    DebugEntry type = typeOf(variable);
    if (type == null) {
      return;
    }
    Relocation address = addresses.get(location.position());
    if (operation == AT_ADDRESS && address != null && variable.get(NAME) >= 0) {
      String file = lines.fileName(inherited(variable, LINE_PROGRAM, -1), variable.get(DECL_FILE));
      Frame place = new Frame(file, (int) variable.get(DECL_LINE));
      String name = strings.from(variable.get(NAME)).terminatedText();
      globals.put(address.symbol(), new Declaration(name, place, type.tag() == ARRAY_TYPE));
    } else if (operation == IN_FRAME && type.tag() != ARRAY_TYPE) {
      FunctionInfo function = functions.get(inherited(variable, LOW_PC, SUBPROGRAM));
      if (function != null) {
        function
            .variables()
            .put(location.signed(), type.tag() == POINTER_TYPE ? POINTER : type.get(BYTE_SIZE));
      }
    }
  }

  /** An attribute of the enclosing entry that has a tag, or with -1, of the outermost one. */
  private static long inherited(DebugEntry entry, long attribute, long tag) {
    DebugEntry at = entry;
    for (int depth = 0; depth < MOST_DEPTH && at.tag() != tag && at.parent() != null; depth++) {
      at = at.parent();
    }
    return at.get(attribute);
  }

  /** The type behind any typedefs and qualifiers, or null for void. */
  private @Nullable DebugEntry typeOf(DebugEntry entry) {
    DebugEntry type = entries.get(entry.get(TYPE));
    for (int depth = 0; depth < MOST_DEPTH && type != null; depth++) {
      if (type.tag() == ARRAY_TYPE || type.tag() == POINTER_TYPE || type.get(BYTE_SIZE) >= 0) {
        return type;
      }
      type = entries.get(type.get(TYPE));
    }
    return null;
  }
}
