package malloclab.grader.compile.c.wasm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * Reads one part of a module. Reading past the end of that part is a {@link BadModuleException}.
 */
public final class ByteReader {
  private static final int MOST_LEB_BITS = 70;

  private final byte[] bytes;
  private final int origin;
  private final int end;
  private int at;

  public ByteReader(byte[] bytes) {
    this(bytes, 0, 0, bytes.length);
  }

  private ByteReader(byte[] bytes, int origin, int at, int end) {
    this.bytes = bytes;
    this.origin = origin;
    this.at = at;
    this.end = end;
  }

  /** The offset from the start of the section. Relocations and debug information use these. */
  public int position() {
    return at - origin;
  }

  public int remaining() {
    return end - at;
  }

  public boolean hasMore() {
    return at < end;
  }

  /** A second reader of the bytes that are left. */
  public ByteReader copy() {
    return new ByteReader(bytes, origin, at, end);
  }

  /** A reader of the same section, from a position to the end of this part. */
  ByteReader from(long position) {
    ByteReader reader = new ByteReader(bytes, origin, origin, end);
    reader.skip(position);
    return reader;
  }

  /** Takes the next bytes as a part of the same section. */
  ByteReader part(long length) {
    int start = skip(length);
    return new ByteReader(bytes, origin, start, at);
  }

  /** Takes the next bytes as a section, whose positions start at 0. */
  ByteReader section(long length) {
    int start = skip(length);
    return new ByteReader(bytes, start, start, at);
  }

  public int oneByte() {
    return bytes[skip(1)] & 0xff;
  }

  /** A little-endian number of 1 to 8 bytes. */
  public long fixed(int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (long) oneByte() << (8 * i);
    }
    return value;
  }

  /** An unsigned LEB128 number. */
  public long unsigned() {
    return leb(false);
  }

  /** A signed LEB128 number. */
  public long signed() {
    return leb(true);
  }

  /**
   * The length of a list. Each item takes at least one byte, so a false length is found at once.
   */
  public int count() {
    long count = unsigned();
    if (count < 0 || count > remaining()) {
      throw new BadModuleException("a list is longer than its section");
    }
    return (int) count;
  }

  byte[] bytes(long length) {
    int start = skip(length);
    return Arrays.copyOfRange(bytes, start, at);
  }

  /** Text with its length in front. */
  String name() {
    return new String(bytes(unsigned()), UTF_8);
  }

  /** Text with a zero byte after it. */
  String terminatedText() {
    int start = at;
    int length = 0;
    while (oneByte() != 0) {
      length++;
    }
    return new String(bytes, start, length, UTF_8);
  }

  private long leb(boolean isSigned) {
    long value = 0;
    for (int shift = 0; shift < MOST_LEB_BITS; shift += 7) {
      int next = oneByte();
      value |= (long) (next & 0x7f) << shift;
      if (next < 0x80) {
        boolean negative = isSigned && (next & 0x40) != 0 && shift + 7 < Long.SIZE;
        return negative ? value | (-1L << (shift + 7)) : value;
      }
    }
    throw new BadModuleException("a number is too long");
  }

  private int skip(long length) {
    if (length < 0 || length > remaining()) {
      throw new BadModuleException("a section ends too early");
    }
    int start = at;
    at += (int) length;
    return start;
  }
}
