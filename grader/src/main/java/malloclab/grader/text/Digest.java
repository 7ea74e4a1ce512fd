package malloclab.grader.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 over a sequence of values. Each is preceded by its length, so none run together. */
public final class Digest {
  private static final int CHUNK_INTS = 4096;

  private final MessageDigest sha;

  public Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  public Digest add(String text) {
    return add(text.getBytes(UTF_8));
  }

  public Digest add(byte[] bytes) {
    addLength(bytes.length);
    sha.update(bytes);
    return this;
  }

  public Digest add(int[] values) {
    addLength(values.length);
    ByteBuffer chunk = ByteBuffer.allocate(4 * CHUNK_INTS).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < values.length; at += CHUNK_INTS) {
      int count = Math.min(CHUNK_INTS, values.length - at);
      chunk.asIntBuffer().put(values, at, count);
      sha.update(chunk.array(), 0, 4 * count);
    }
    return this;
  }

  public String hex() {
    return HexFormat.of().formatHex(sha.digest());
  }

  private void addLength(int length) {
    sha.update(ByteBuffer.allocate(4).putInt(length).array());
  }
}
