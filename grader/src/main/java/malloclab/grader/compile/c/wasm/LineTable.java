package malloclab.grader.compile.c.wasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import malloclab.grader.model.result.Frame;
import malloclab.grader.support.Text;

/** Reads the line programs of DWARF 4, which give a source line to each position in the code. */
final class LineTable {
  private static final int VERSION = 4;

  /** No real file has a longer name, but a #line directive can give one. */
  private static final int LONGEST_NAME = 255;

  private static final int EXTENDED = 0;
  private static final int COPY = 1;
  private static final int ADVANCE_PC = 2;
  private static final int ADVANCE_LINE = 3;
  private static final int SET_FILE = 4;
  private static final int CONST_ADD_PC = 8;
  private static final int FIXED_ADVANCE_PC = 9;
  private static final int END_SEQUENCE = 1;
  private static final int SET_ADDRESS = 2;

  private final TreeMap<Long, Frame> rows = new TreeMap<>();
  private final Map<Long, List<String>> filesByProgram = new HashMap<>();

  private List<String> files = List.of();
  private long address;
  private long file = 1;
  private int line = 1;

  LineTable(ByteReader section) {
    while (section.hasMore()) {
      long start = section.position();
      readProgram(start, section.part(section.fixed(4)));
    }
  }

  /**
   * The lines of the code from one position up to another, each by the position where it starts.
   */
  NavigableMap<Long, Frame> between(long start, long end) {
    return rows.subMap(start, true, end, false);
  }

  /**
   * A file's name, by its number in the program that starts at an offset. Empty if there is none.
   */
  String fileName(long program, long number) {
    return nameIn(filesByProgram.getOrDefault(program, List.of()), number);
  }

  private static String nameIn(List<String> names, long number) {
    return number < 1 || number > names.size() ? "" : names.get((int) number - 1);
  }

  private void readProgram(long start, ByteReader in) {
    if (in.fixed(2) != VERSION) {
      throw new BadModuleException("its line table is not DWARF 4");
    }
    ByteReader header = in.part(in.fixed(4));
    // The length of an instruction, the operations in one, and whether a row is a statement.
    header.part(3);
    int lineBase = (byte) header.oneByte();
    int lineRange = header.oneByte();
    int firstSpecial = header.oneByte();
    byte[] argumentCounts = header.bytes(firstSpecial - 1);
    if (lineRange == 0) {
      throw new BadModuleException("its line table has no range");
    }
    files = readFileNames(header);
    filesByProgram.put(start, files);
    while (in.hasMore()) {
      int opcode = in.oneByte();
      if (opcode >= firstSpecial) {
        address += (opcode - firstSpecial) / lineRange;
        line += lineBase + (opcode - firstSpecial) % lineRange;
        addRow();
        continue;
      }
      switch (opcode) {
        case EXTENDED -> runExtended(in.part(in.unsigned()));
        case COPY -> addRow();
        case ADVANCE_PC -> address += in.unsigned();
        case ADVANCE_LINE -> line += (int) in.signed();
        case SET_FILE -> file = in.unsigned();
        case CONST_ADD_PC -> address += (255 - firstSpecial) / lineRange;
        case FIXED_ADVANCE_PC -> address += in.fixed(2);
        default -> {
          for (int left = argumentCounts[opcode - 1]; left > 0; left--) {
            in.unsigned();
          }
        }
      }
    }
  }

  private static List<String> readFileNames(ByteReader header) {
    String folder = header.terminatedText();
    while (!folder.isEmpty()) {
      folder = header.terminatedText();
    }
    List<String> names = new ArrayList<>();
    for (String path = header.terminatedText(); !path.isEmpty(); path = header.terminatedText()) {
      names.add(Text.shorten(path.substring(path.lastIndexOf('/') + 1), LONGEST_NAME));
      // Its folder, its time and its length.
      header.unsigned();
      header.unsigned();
      header.unsigned();
    }
    return names;
  }

  private void runExtended(ByteReader in) {
    int opcode = in.oneByte();
    if (opcode == SET_ADDRESS) {
      address = in.fixed(Math.min(in.remaining(), Long.BYTES));
    } else if (opcode == END_SEQUENCE) {
      address = 0;
      file = 1;
      line = 1;
    }
  }

  /** Line 0 is code that the compiler added. It stays with the line before it. */
  private void addRow() {
    if (line > 0) {
      rows.put(address, new Frame(nameIn(files, file), line));
    }
  }
}
