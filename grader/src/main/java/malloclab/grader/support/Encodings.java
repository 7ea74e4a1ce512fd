package malloclab.grader.support;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;

/** The one place that works out how a text file is encoded. */
public final class Encodings {
  /** How many bytes {@link #marked} looks at. */
  public static final int PREFIX_BYTES = 64;

  /** An encoding that a file's first bytes show, and the length of its byte-order mark. */
  public record Marked(Charset charset, int markBytes) {}

  private Encodings() {}

  /** Recognises a byte-order mark, or UTF-16 without one by where its zero bytes fall. */
  public static Optional<Marked> marked(byte[] bytes) {
    if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      return Optional.of(new Marked(UTF_8, 3));
    }
    if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
      return Optional.of(new Marked(Charset.forName("UTF-32LE"), 4));
    }
    if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Optional.of(new Marked(Charset.forName("UTF-32BE"), 4));
    }
    if (startsWith(bytes, 0xff, 0xfe)) {
      return Optional.of(new Marked(UTF_16LE, 2));
    }
    if (startsWith(bytes, 0xfe, 0xff)) {
      return Optional.of(new Marked(UTF_16BE, 2));
    }
    int even = zeros(bytes, 0);
    int odd = zeros(bytes, 1);
    if (Math.max(even, odd) < 2 || Math.min(even, odd) * 2 >= Math.max(even, odd)) {
      return Optional.empty();
    }
    return Optional.of(new Marked(odd > even ? UTF_16LE : UTF_16BE, 0));
  }

  /** Decodes marked text or UTF-8, without the mark. Empty if it is in some legacy code page. */
  public static Optional<String> decodeUnicode(byte[] bytes) {
    Optional<Marked> marked = marked(bytes);
    if (marked.isEmpty()) {
      return decodeStrictly(bytes, UTF_8);
    }
    int skip = marked.get().markBytes();
    return Optional.of(new String(bytes, skip, bytes.length - skip, marked.get().charset()));
  }

  /** Empty if the bytes are not valid in that encoding. */
  public static Optional<String> decodeStrictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  private static int zeros(byte[] bytes, int parity) {
    int count = 0;
    for (int i = parity; i < Math.min(bytes.length, PREFIX_BYTES); i += 2) {
      count += bytes[i] == 0 ? 1 : 0;
    }
    return count;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xff) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
