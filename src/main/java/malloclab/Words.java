package malloclab;

import java.util.Arrays;

/**
 * Reads and writes bytes in an {@code int[]}, in little-endian order. Memory is stored as words so
 * that an aligned {@code getInt} is one array load. That is fast even before the JIT compiler runs.
 */
final class Words {
  private Words() {}

  /** Reads 1 to 4 bytes as an unsigned value. */
  static int get(int[] words, int offset, int bytes) {
    int shift = (offset & 3) * 8;
    int value = words[offset >> 2] >>> shift;
    if (shift + bytes * 8 > 32) {
      int bitsInFirstWord = 32 - shift;
      value |= words[(offset >> 2) + 1] << bitsInFirstWord;
    }
    return value & mask(bytes);
  }

  /** Writes the low 1 to 4 bytes of a value. */
  static void put(int[] words, int offset, int bytes, int value) {
    int index = offset >> 2;
    int shift = (offset & 3) * 8;
    int mask = mask(bytes);
    int bits = value & mask;
    words[index] = (words[index] & ~(mask << shift)) | (bits << shift);
    if (shift + bytes * 8 > 32) {
      int bitsInFirstWord = 32 - shift;
      int kept = words[index + 1] & ~(mask >>> bitsInFirstWord);
      words[index + 1] = kept | (bits >>> bitsInFirstWord);
    }
  }

  /** Copies like memmove. */
  static void copy(int[] source, int from, int[] target, int to, int bytes) {
    int whole = bytes & ~3;
    int rest = bytes & 3;
    // Read the last bytes first, because copying the whole words may overwrite them.
    int tail = rest == 0 ? 0 : get(source, from + whole, rest);
    if (((from | to) & 3) == 0) {
      System.arraycopy(source, from >> 2, target, to >> 2, whole >> 2);
    } else {
      copyUnaligned(source, from, target, to, whole);
    }
    if (rest != 0) {
      put(target, to + whole, rest, tail);
    }
  }

  private static void copyUnaligned(int[] source, int from, int[] target, int to, int bytes) {
    for (int done = 0; done < bytes; done += 4) {
      int at = to <= from ? done : bytes - 4 - done;
      put(target, to + at, 4, get(source, from + at, 4));
    }
  }

  static void fill(int[] words, int offset, int bytes, int value) {
    int end = offset + bytes;
    int at = offset;
    for (; at < end && (at & 3) != 0; at++) {
      put(words, at, 1, value);
    }
    if (at < end) {
      Arrays.fill(words, at >> 2, end >> 2, (value & 0xff) * 0x01010101);
    }
    for (at = Math.max(at, end & ~3); at < end; at++) {
      put(words, at, 1, value);
    }
  }

  /** The index of the first byte at which two ranges differ, or -1. */
  static int mismatch(int[] a, int atA, int[] b, int atB, int bytes) {
    int equal = 0;
    if (((atA | atB) & 3) == 0) {
      int count = bytes >> 2;
      int word = Arrays.mismatch(a, atA >> 2, (atA >> 2) + count, b, atB >> 2, (atB >> 2) + count);
      equal = (word < 0 ? count : word) * 4;
    }
    for (; equal < bytes; equal++) {
      if (get(a, atA + equal, 1) != get(b, atB + equal, 1)) {
        return equal;
      }
    }
    return -1;
  }

  private static int mask(int bytes) {
    return -1 >>> (32 - bytes * 8);
  }
}
