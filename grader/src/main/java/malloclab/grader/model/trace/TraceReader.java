package malloclab.grader.model.trace;

import static malloclab.grader.model.trace.TraceScanner.NOT_A_NUMBER;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Text;
import org.jspecify.annotations.Nullable;

/** Reads a trace in any {@link Dialect}, or refuses it with the file, line and cause. */
public final class TraceReader {
  /**
   * The newest version of this project's additions, which a file may state as {@code @format 1}.
   */
  private static final int FORMAT = 1;

  private static final int UNDECLARED = -1;

  private static final List<String> SNU_SETTINGS = List.of("dataseg", "heap", "mode", "log");

  private final TraceScanner in;
  private final TraceBuilder trace;
  private final String source;
  private Dialect dialect = Dialect.CLASSIC;
  private long declaredOps = UNDECLARED;
  private int declaredAt;
  private int lastSize = UNDECLARED;
  private int reusedSizes;

  private TraceReader(String name, String source, InputStream stream) throws IOException {
    this.source = source;
    this.in = new TraceScanner(source, stream);
    this.trace = new TraceBuilder(name, source);
  }

  /** With no {@code dialect}, it is detected from the content. */
  public static Trace read(Path file, @Nullable Dialect dialect) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": is a folder, not a trace; -t takes a folder");
    }
    try (InputStream stream = Files.newInputStream(file)) {
      if (Files.size(file) > TraceScanner.MAX_BYTES) {
        throw new InputException(file + ": the file is over 1 GiB, which is the limit for a trace");
      }
      return new TraceReader(String.valueOf(file.getFileName()), file.toString(), stream)
          .read(dialect);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  public static Trace read(String name, InputStream stream, @Nullable Dialect dialect)
      throws IOException {
    return new TraceReader(name, name, stream).read(dialect);
  }

  private Trace read(@Nullable Dialect chosen) throws IOException {
    boolean more = in.nextLine();
    if (chosen == null ? more && isSnuCommand() : chosen == Dialect.SNU) {
      return readSnuScript(more);
    }
    more = readHeader(chosen, more);
    while (more && (trace.length() != declaredOps || isDirective())) {
      trace.atLine(in.line());
      if (isDirective()) {
        readDirective();
      } else {
        readOperation(chosen == null);
      }
      more = in.nextLine();
    }
    checkLength(more);
    if (reusedSizes > 0) {
      trace.noteOddity(Text.count(reusedSizes, "line") + " with no size reuse the last size read");
    }
    return trace.build();
  }

  private boolean isSnuCommand() {
    return SNU_SETTINGS.contains(command()) || command().equals("start");
  }

  private String command() {
    return in.text(0).toLowerCase(Locale.ROOT);
  }

  /** Its settings are for SNU's own driver. Here the lab decides those things. */
  private Trace readSnuScript(boolean hasLine) throws IOException {
    dialect = Dialect.SNU;
    trace.describeAs(dialect, Weight.FULL);
    int startedAt = 0;
    int unused = 0;
    for (boolean more = hasLine; more; more = in.nextLine()) {
      trace.atLine(in.line());
      String command = command();
      if (command.equals("start") || command.equals("stop")) {
        startedAt = command.equals("start") ? in.line() : 0;
      } else if (SNU_SETTINGS.contains(command) || command.equals("v") || command.equals("stat")) {
        unused++;
      } else {
        readSnuOperation(command, startedAt > 0);
      }
    }
    if (startedAt > 0) {
      throw in.refuse(
          "the file ends with no 'stop' after the 'start' at line "
              + startedAt
              + "; is it truncated?");
    }
    checkLength(false);
    if (unused > 0) {
      trace.noteOddity(
          Text.count(unused, "line")
              + " of settings, checks and statistics for SNU's driver "
              + (unused == 1 ? "is" : "are")
              + " not used");
    }
    return trace.build();
  }

  private void readSnuOperation(String command, boolean isStarted) {
    if (!List.of("m", "r", "f").contains(command)) {
      throw in.refuse(
          "unknown command '" + in.text(0) + "'; an snu script's operations are m, r and f");
    }
    if (!isStarted) {
      throw in.refuse("an operation must be between 'start' and 'stop'");
    }
    if (command.equals("m")) {
      expectWords(3, "m ID SIZE");
      trace.add(Op.MALLOC, id(), 0, size(2));
    } else {
      readOperation(false);
    }
  }

  /** Leaves the scanner on the first operation, and says whether there is one. */
  private boolean readHeader(@Nullable Dialect chosen, boolean hasLine) throws IOException {
    long[] header = new long[TraceScanner.MAX_WORDS];
    int[] headerLines = new int[header.length];
    int count = 0;
    boolean more = hasLine;
    for (; more && (isDirective() || in.number(0) != NOT_A_NUMBER); more = in.nextLine()) {
      for (int word = 0; word < in.words() && !isDirective(); word++) {
        if (count == header.length) {
          throw in.refuse("expected an operation after the header, not '" + in.text(word) + "'");
        }
        headerLines[count] = in.line();
        header[count++] = natural(word, "a header value");
      }
      if (isDirective()) {
        readDirective();
      }
    }
    if (more) {
      operation();
    }
    chooseDialect(chosen, header, count);
    if (dialect.indexOf("ops") >= 0) {
      declaredOps = header[dialect.indexOf("ops")];
      declaredAt = headerLines[dialect.indexOf("ops")];
    }
    if (declaredOps > Trace.MAX_OPS) {
      String cause = "the header declares " + declaredOps + " operations; the limit is ";
      throw InputException.at(source, declaredAt, cause + Trace.MAX_OPS);
    }
    return more;
  }

  private void chooseDialect(@Nullable Dialect chosen, long[] header, int count) {
    Dialect found = chosen != null ? chosen : Dialect.detect(header, count).orElse(null);
    if (found == null || found.headerLength() != count) {
      Dialect expected = found == null ? Dialect.CLASSIC : found;
      throw in.refuse(
          "the header has "
              + Text.count(count, "number")
              + ", but a "
              + expected.label()
              + " header has "
              + (expected.headerLength() == 0 ? "" : expected.headerLength() + ": ")
              + expected.describeHeader());
    }
    dialect = found;
    if (dialect.isCmu() && header[0] > 3) {
      throw in.refuse("a " + dialect.label() + " weight is 0 to 3, not " + header[0]);
    }
    trace.describeAs(dialect, dialect.isCmu() ? Weight.ofCmuCode(header[0]) : Weight.FULL);
  }

  private void checkLength(boolean more) {
    String declared = "the header, at line " + declaredAt + ", declares " + declaredOps;
    if (more && !dialect.isCmu()) {
      throw in.refuse("there are more operations than expected: " + declared);
    }
    if (more) {
      trace.noteOddity(
          "lines from "
              + in.line()
              + " on are ignored: a "
              + dialect.label()
              + " trace stops after the "
              + declaredOps
              + " operations that its header declares");
    }
    if (trace.length() < declaredOps) {
      throw in.refuse(
          "the file ends after "
              + Text.count(trace.length(), "operation")
              + ", but "
              + declared
              + "; is it truncated?");
    }
    if (trace.length() == 0) {
      throw in.refuse("the trace has no operations");
    }
  }

  private boolean isDirective() {
    return in.character(0, 0) == '@';
  }

  private void readDirective() {
    if (in.text(0).equalsIgnoreCase("@sample") && trace.length() > 0) {
      expectWords(1, "@sample");
      trace.sample();
    } else if (in.text(0).equalsIgnoreCase("@reuses")) {
      expectWords(3, "@reuses FIT ID");
      trace.reuses(in.text(1).toLowerCase(Locale.ROOT), natural(2, "an id"));
    } else if (in.text(0).equalsIgnoreCase("@format")) {
      expectWords(2, "@format VERSION");
      if (natural(1, "a version") > FORMAT) {
        throw in.refuse("trace format " + in.text(1) + " needs a newer version of this program");
      }
    } else {
      throw in.refuse(
          "'" + in.text(0) + "' is not @format, or @sample or @reuses after an operation");
    }
  }

  private Op operation() {
    boolean refused = in.character(0, 0) == '!';
    int letterAt = refused ? 1 : 0;
    int letter = in.length(0) == letterAt + 1 ? in.character(0, letterAt) : 0;
    Op op =
        switch (letter) {
          case 'a', 'A' -> refused ? Op.REFUSED_MALLOC : Op.MALLOC;
          case 'f', 'F' -> refused ? Op.REFUSED_FREE : Op.FREE;
          case 'r', 'R' -> refused ? Op.REFUSED_REALLOC : Op.REALLOC;
          case 'c', 'C' -> refused ? Op.REFUSED_CALLOC : Op.CALLOC;
          case 'w', 'W' -> refused ? null : Op.WRITE;
          default -> null;
        };
    if (op == null) {
      throw in.refuse("unknown operation '" + in.text(0) + "'; expected a, f, r, c or w");
    }
    return op;
  }

  private void readOperation(boolean detecting) {
    Op op = operation();
    switch (op) {
      case FREE -> {
        expectWords(2, "f ID");
        trace.add(op, id(), 0, 0);
      }
      case MALLOC, REALLOC, REFUSED_MALLOC, REFUSED_REALLOC -> readRequest(op);
      case CALLOC, REFUSED_CALLOC -> {
        expectWords(4, "c ID COUNT SIZE");
        trace.add(op, id(), size(2), size(3));
      }
      case WRITE -> {
        expectWords(3, "w ID BYTES");
        if (detecting && dialect == Dialect.CLASSIC) {
          dialect = Dialect.MIT6172;
          trace.describeAs(dialect, Weight.FULL);
        }
        trace.add(op, id(), 0, size(2));
      }
      default -> readBadFree();
    }
  }

  private void readRequest(Op op) {
    if (in.words() == 2 && dialect.isCmu() && lastSize != UNDECLARED) {
      reusedSizes++;
    } else {
      expectWords(3, op == Op.REALLOC || op == Op.REFUSED_REALLOC ? "r ID SIZE" : "a ID SIZE");
      lastSize = size(2);
    }
    trace.add(op, id(), 0, lastSize);
  }

  private void readBadFree() {
    if (in.words() == 2 && in.text(1).equalsIgnoreCase("outside")) {
      trace.add(Op.REFUSED_WILD_FREE, -1, 0, 0);
    } else {
      expectWords(in.words() == 3 ? 3 : 2, "!f ID [OFFSET]");
      trace.add(Op.REFUSED_FREE, id(), 0, in.words() == 3 ? size(2) : 0);
    }
  }

  private void expectWords(int count, String form) {
    if (in.words() < count) {
      throw in.refuse("the line is incomplete; expected '" + form + "'");
    }
    if (in.words() > count) {
      throw in.refuse("unexpected '" + in.text(count) + "' after '" + form + "'");
    }
  }

  private long id() {
    long id = in.number(1);
    if (id == NOT_A_NUMBER || id == Long.MAX_VALUE) {
      throw in.refuse("an id is a whole number of up to 18 digits, not '" + in.text(1) + "'");
    }
    return id;
  }

  private int size(int word) {
    long size = natural(word, "a size");
    if (size > Integer.MAX_VALUE) {
      throw new HugeTraceException(
          in.refuse("size " + in.text(word) + " is beyond a 32-bit heap"), trace.weight());
    }
    return (int) size;
  }

  private long natural(int word, String what) {
    if (in.number(word) < 0) {
      throw in.refuse(what + " is a whole number, 0 or more, not '" + in.text(word) + "'");
    }
    return in.number(word);
  }
}
