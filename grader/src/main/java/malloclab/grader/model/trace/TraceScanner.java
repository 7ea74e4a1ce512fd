package malloclab.grader.model.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.util.Optional;
import malloclab.grader.support.Encodings;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Text;
import org.jspecify.annotations.Nullable;

/** Splits a trace file into lines of words. It works on bytes, and makes no object for a line. */
final class TraceScanner {
  /** No line of any dialect has more words. */
  static final int MAX_WORDS = 4;

  /** Stands for a word that is not an integer. */
  static final long NOT_A_NUMBER = Long.MIN_VALUE;

  /** Comments and blank lines hold no operations, so the operation limit does not bound them. */
  static final long MAX_BYTES = 1L << 30;

  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAX_DIGITS = 18;

  private final String source;
  private final InputStream in;
  private final @Nullable Reader wideText;
  private final byte[] buffer = new byte[BUFFER_BYTES + 1];
  private int position;
  private int filled;

  /** The buffer holds whole lines up to here. */
  private int complete;

  private long bytesRead;
  private boolean ended;
  private boolean afterReturn;

  private final int[] starts = new int[MAX_WORDS + 1];
  private final int[] ends = new int[MAX_WORDS + 1];
  private final long[] numbers = new long[MAX_WORDS + 1];
  private int words;
  private int line;

  TraceScanner(String source, InputStream raw) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(raw, Encodings.PREFIX_BYTES);
    byte[] prefix = stream.readNBytes(Encodings.PREFIX_BYTES);
    Optional<Encodings.Marked> marked = Encodings.marked(prefix);
    int skip = marked.isPresent() ? marked.get().markBytes() : 0;
    stream.unread(prefix, skip, prefix.length - skip);
    boolean wide = marked.isPresent() && !marked.get().charset().equals(UTF_8);
    this.source = source;
    this.in = stream;
    this.wideText = wide ? new InputStreamReader(stream, marked.get().charset()) : null;
  }

  /** Moves to the next line that has a word. False at the end of the file. */
  boolean nextLine() throws IOException {
    words = 0;
    while (words == 0) {
      if (position == complete && !refill()) {
        return false;
      }
      if (afterReturn && buffer[position] == '\n') {
        position++;
        afterReturn = false;
      } else {
        line++;
        splitLine();
      }
    }
    return true;
  }

  int line() {
    return Math.max(1, line);
  }

  /** How many words the line has; one more than {@link #MAX_WORDS} stands for any more. */
  int words() {
    return words;
  }

  long number(int word) {
    return numbers[word];
  }

  int length(int word) {
    return ends[word] - starts[word];
  }

  int character(int word, int index) {
    return buffer[starts[word] + index];
  }

  String text(int word) {
    return Text.shorten(new String(buffer, starts[word], length(word), UTF_8), 40);
  }

  InputException refuse(String cause) {
    return InputException.at(source, line(), cause);
  }

  private void splitLine() {
    int at = position;
    byte next = buffer[at];
    while (next != '\n' && next != '\r') {
      if (next == '#') {
        at = endOfLine(at);
      } else if (next > ' ') {
        at = readWord(at);
      } else {
        int blank = next == ' ' ? 1 : blankLength(at);
        at = blank > 0 ? at + blank : readWord(at);
      }
      next = buffer[at];
    }
    afterReturn = next == '\r';
    position = at + 1;
  }

  private int readWord(int start) {
    byte first = buffer[start];
    int digitsStart = first == '-' || first == '+' ? start + 1 : start;
    int at = digitsStart;
    long value = 0;
    for (int digit = buffer[at] - '0'; digit >= 0 && digit <= 9; digit = buffer[++at] - '0') {
      value = value * 10 + digit;
    }
    int digitsEnd = at;
    while (!endsWord(at)) {
      at++;
    }
    if (words <= MAX_WORDS) {
      boolean integer = at == digitsEnd && at > digitsStart;
      long magnitude = at - digitsStart > MAX_DIGITS ? Long.MAX_VALUE : value;
      numbers[words] = !integer ? NOT_A_NUMBER : first == '-' ? -magnitude : magnitude;
      starts[words] = start;
      ends[words++] = at;
    }
    return at;
  }

  private boolean endsWord(int at) {
    byte next = buffer[at];
    return next <= '#'
        && (next == ' ' || next == '\n' || next == '\r' || next == '#' || blankLength(at) > 0);
  }

  /** Tabs, form feeds, the DOS end mark, and the no-break space of text pasted from a page. */
  private int blankLength(int at) {
    byte next = buffer[at];
    if (next == (byte) 0xc2 && buffer[at + 1] == (byte) 0xa0) {
      return 2;
    }
    return next == '\t' || next == '\f' || next == 0x1a || next == (byte) 0xa0 ? 1 : 0;
  }

  private int endOfLine(int from) {
    int at = from;
    while (buffer[at] != '\n' && buffer[at] != '\r') {
      at++;
    }
    return at;
  }

  private boolean refill() throws IOException {
    System.arraycopy(buffer, complete, buffer, 0, filled - complete);
    filled -= complete;
    position = 0;
    complete = 0;
    while (complete == 0 && !ended) {
      if (filled == BUFFER_BYTES) {
        dropLongComment();
      }
      int count = read(BUFFER_BYTES - filled);
      ended = count < 0;
      if (ended && filled > 0) {
        buffer[filled++] = '\n';
      }
      filled += Math.max(0, count);
      complete = filled;
      while (complete > 0 && buffer[complete - 1] != '\n' && buffer[complete - 1] != '\r') {
        complete--;
      }
    }
    return complete > 0;
  }

  private void dropLongComment() {
    for (int at = 0; at < BUFFER_BYTES / 2; at++) {
      if (buffer[at] == '#') {
        filled = at + 1;
        return;
      }
    }
    throw InputException.at(source, line + 1L, "the line is over 64 KiB long; is this a trace?");
  }

  private int read(int room) throws IOException {
    int count = wideText == null ? in.read(buffer, filled, room) : narrow(wideText, room);
    bytesRead += count;
    if (bytesRead > MAX_BYTES) {
      throw refuse("the file is over 1 GiB, which is the limit");
    }
    return count;
  }

  /** Only comments can hold anything but ASCII, so UTF-16 loses nothing by this. */
  private int narrow(Reader reader, int room) throws IOException {
    char[] chars = new char[room];
    int count = reader.read(chars);
    for (int i = 0; i < count; i++) {
      buffer[filled + i] = (byte) (chars[i] < 0x80 || chars[i] == 0xa0 ? chars[i] : '?');
    }
    return count;
  }
}
