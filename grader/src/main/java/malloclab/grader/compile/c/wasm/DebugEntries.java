package malloclab.grader.compile.c.wasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the tree of entries in DWARF 4's debug information, without interpreting it. */
final class DebugEntries {
  static final String SECTION = ".debug_info";

  private static final int VERSION = 4;

  /** Some attributes take no bytes, so the size of the section does not limit their number. */
  private static final int MOST_ATTRIBUTES = 40;

  /**
   * One entry.
   *
   * @param attributes a reference is the position of another entry, and text or an expression is
   *     its own position
   */
  record DebugEntry(long tag, Map<Long, Long> attributes, @Nullable DebugEntry parent) {
    /** The value of an attribute, or -1 if it has none. */
    long get(long attribute) {
      return attributes.getOrDefault(attribute, -1L);
    }
  }

  /** {@code specs} holds each attribute and then its form. */
  private record Abbreviation(long tag, boolean hasChildren, List<Long> specs) {}

  private DebugEntries() {}

  /** Every entry, by its position in the section. */
  static SortedMap<Long, DebugEntry> read(ByteReader section, ByteReader abbreviations) {
    SortedMap<Long, DebugEntry> entries = new TreeMap<>();
    Map<Long, Map<Long, Abbreviation>> tables = readTables(abbreviations);
    while (section.hasMore()) {
      long start = section.position();
      ByteReader unit = section.part(section.fixed(4));
      if (unit.fixed(2) != VERSION) {
        throw new BadModuleException("its debug information is not DWARF 4");
      }
      readUnit(unit, start, tables.getOrDefault(unit.fixed(4), Map.of()), entries);
    }
    return entries;
  }

  private static void readUnit(
      ByteReader in, long start, Map<Long, Abbreviation> table, Map<Long, DebugEntry> entries) {
    int addressBytes = in.oneByte();
    DebugEntry parent = null;
    while (in.hasMore()) {
      long position = in.position();
      long code = in.unsigned();
      if (code == 0) {
        parent = parent == null ? null : parent.parent();
        continue;
      }
      Abbreviation abbreviation = table.get(code);
      if (abbreviation == null) {
        throw new BadModuleException("its debug information has an unknown entry");
      }
      DebugEntry entry = new DebugEntry(abbreviation.tag(), new HashMap<>(), parent);
      List<Long> specs = abbreviation.specs();
      for (int i = 0; i < specs.size(); i += 2) {
        entry
            .attributes()
            .put(specs.get(i), readValue(in, specs.get(i + 1).intValue(), start, addressBytes));
      }
      entries.put(position, entry);
      parent = abbreviation.hasChildren() ? entry : parent;
    }
  }

  /** The cases are the numbers of the forms in DWARF 4, section 7.5.4. */
  private static long readValue(ByteReader in, int form, long unitStart, int addressBytes) {
    return switch (form) {
      case 0x01 -> in.fixed(addressBytes);
      case 0x0b, 0x0c -> in.fixed(1);
      case 0x05 -> in.fixed(2);
      case 0x06, 0x0e, 0x10, 0x17 -> in.fixed(4);
      case 0x07 -> in.fixed(8);
      case 0x0d -> in.signed();
      case 0x0f -> in.unsigned();
      case 0x13 -> unitStart + in.fixed(4);
      case 0x0a -> in.part(in.fixed(1)).position();
      case 0x09, 0x18 -> in.part(in.unsigned()).position();
      case 0x19 -> 1;
      default -> throw new BadModuleException("its debug information has the unknown form " + form);
    };
  }

  private static Map<Long, Map<Long, Abbreviation>> readTables(ByteReader in) {
    Map<Long, Map<Long, Abbreviation>> tables = new HashMap<>();
    while (in.hasMore()) {
      Map<Long, Abbreviation> table = new HashMap<>();
      tables.put((long) in.position(), table);
      for (long code = in.unsigned(); code != 0; code = in.unsigned()) {
        table.put(code, new Abbreviation(in.unsigned(), in.oneByte() != 0, readSpecs(in)));
      }
    }
    return tables;
  }

  private static List<Long> readSpecs(ByteReader in) {
    List<Long> specs = new ArrayList<>();
    while (specs.size() <= 2 * MOST_ATTRIBUTES) {
      long attribute = in.unsigned();
      long form = in.unsigned();
      if (attribute == 0) {
        return specs;
      }
      specs.add(attribute);
      specs.add(form);
    }
    throw new BadModuleException("its debug information has an entry that is too long");
  }
}
