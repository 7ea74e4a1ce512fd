package malloclab.grader.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * 64 bits that tell one sequence of values from another. It is two different CRCs, since SHA-256
 * takes a tenth of a run to start. So it shows changes, and is no defence against forgery.
 */
public final class Digest {
  private static final int CHUNK_INTS = 4096;

  private final CRC32 high = new CRC32();
  private final CRC32C low = new CRC32C();

  public Digest add(String text) {
    return add(text.getBytes(UTF_8));
  }

  public Digest add(byte[] bytes) {
    addLength(bytes.length);
    update(bytes, bytes.length);
    return this;
  }

  public Digest add(int[] values) {
    addLength(values.length);
    ByteBuffer chunk = ByteBuffer.allocate(4 * CHUNK_INTS).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < values.length; at += CHUNK_INTS) {
      int count = Math.min(CHUNK_INTS, values.length - at);
      chunk.asIntBuffer().put(values, at, count);
      update(chunk.array(), 4 * count);
    }
    return this;
  }

  public long value() {
    return high.getValue() << 32 | low.getValue();
  }

  /** Sixteen digits. */
  public String hex() {
    String digits = Long.toHexString(value());
    return "0".repeat(16 - digits.length()) + digits;
  }

  /** Keeps one value from running into the next. */
  private void addLength(int length) {
    update(ByteBuffer.allocate(4).putInt(length).array(), 4);
  }

  private void update(byte[] bytes, int length) {
    high.update(bytes, 0, length);
    low.update(bytes, 0, length);
  }
}
