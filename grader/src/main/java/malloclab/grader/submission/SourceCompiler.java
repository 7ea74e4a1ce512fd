package malloclab.grader.submission;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import malloclab.grader.result.Fault;
import malloclab.grader.result.FaultException;
import malloclab.grader.result.FaultKind;
import malloclab.grader.result.Frame;
import malloclab.grader.text.Installation;
import malloclab.grader.text.Text;

/** Runs javac in memory. One instance serves a whole batch, which keeps it warm. */
public final class SourceCompiler {
  private static final int MAX_CLASS_BYTES = 4 << 20;
  private static final int MAX_ERRORS_SHOWN = 6;
  private static final int LANGUAGE_LEVEL = 17;

  private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
  private final StandardJavaFileManager files =
      javac.getStandardFileManager(null, Locale.ROOT, null);
  private final List<String> options =
      new ArrayList<>(List.of("-proc:none", "-g", "-nowarn", "-XDstringConcat=inline"));

  /** The grader's classes are visible, so that using one is refused as a broken rule, by name. */
  public SourceCompiler() throws IOException {
    files.setLocationFromPaths(StandardLocation.CLASS_PATH, Installation.ownClassPath());
    files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
    if (Runtime.version().feature() != LANGUAGE_LEVEL) {
      options.addAll(List.of("--release", Integer.toString(LANGUAGE_LEVEL)));
    }
  }

  /** The class files, or a {@code compile} fault. */
  public List<byte[]> compile(List<SourceFile> sources) {
    checkSize(sources);
    List<List<String>> readings = new ArrayList<>();
    int attempts = 1;
    for (SourceFile source : sources) {
      readings.add(source.readings());
      attempts = Math.max(attempts, readings.get(readings.size() - 1).size());
    }
    List<Fault> failures = new ArrayList<>();
    for (int attempt = 0; attempt < attempts; attempt++) {
      List<Source> units = new ArrayList<>();
      for (int i = 0; i < sources.size(); i++) {
        List<String> texts = readings.get(i);
        units.add(new Source(sources.get(i), texts.get(Math.min(attempt, texts.size() - 1))));
      }
      try {
        return run(units);
      } catch (FaultException e) {
        failures.add(e.fault());
      }
    }
    throw new FaultException(failures.get(0));
  }

  private static void checkSize(List<SourceFile> sources) {
    long bytes = 0;
    for (SourceFile source : sources) {
      bytes += source.bytes().length;
    }
    if (bytes > Submission.MAX_BYTES || sources.size() > Submission.MAX_FILES) {
      throw refusal(
          "the submission is too large to compile: the limit is 1 MiB of source in "
              + Submission.MAX_FILES
              + " files");
    }
  }

  private List<byte[]> run(List<Source> units) {
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    Output output = new Output(files);
    boolean compiled;
    try {
      compiled =
          javac.getTask(Writer.nullWriter(), output, diagnostics, options, null, units).call();
    } catch (IllegalStateException | StackOverflowError e) {
      compiled = false;
    }
    if (!compiled) {
      throw errors(diagnostics.getDiagnostics());
    }
    List<byte[]> classes = new ArrayList<>();
    long bytes = 0;
    for (ByteArrayOutputStream file : output.classes) {
      classes.add(file.toByteArray());
      bytes += file.size();
    }
    if (bytes > MAX_CLASS_BYTES) {
      throw refusal("the submission compiles to over 4 MiB of classes, which is the limit");
    }
    return classes;
  }

  private static FaultException errors(List<Diagnostic<? extends JavaFileObject>> diagnostics) {
    List<Diagnostic<? extends JavaFileObject>> errors =
        diagnostics.stream().filter(found -> found.getKind() == Diagnostic.Kind.ERROR).toList();
    if (errors.isEmpty()) {
      return refusal("the compiler ran out of stack or memory: the code is too deeply nested");
    }
    Fault fault =
        Fault.of(FaultKind.COMPILE, describe(errors.get(0))).blaming(place(errors.get(0)));
    for (int i = 1; i < Math.min(errors.size(), MAX_ERRORS_SHOWN); i++) {
      fault = fault.noting(describe(errors.get(i)));
    }
    if (errors.size() > MAX_ERRORS_SHOWN) {
      fault = fault.noting("and " + Text.count(errors.size() - MAX_ERRORS_SHOWN, "more error"));
    }
    return new FaultException(
        fault.helping("mend the first error; later ones often follow from it"));
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error) {
    List<String> lines = error.getMessage(Locale.ROOT).lines().map(String::strip).toList();
    String message = Text.shorten(String.join("; ", lines).replaceAll(" +", " "), 400);
    return place(error).isEmpty() ? message : place(error).get(0) + ": " + message;
  }

  private static List<Frame> place(Diagnostic<? extends JavaFileObject> error) {
    return error.getSource() instanceof Source source && error.getLineNumber() > 0
        ? List.of(new Frame(source.getName(), (int) error.getLineNumber()))
        : List.of();
  }

  private static FaultException refusal(String message) {
    return new FaultException(Fault.of(FaultKind.COMPILE, message));
  }

  private static URI uri(String path) {
    try {
      return new URI("memory", null, "/" + path, null);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static final class Source extends SimpleJavaFileObject {
    private final String name;
    private final String text;

    Source(SourceFile file, String text) {
      super(uri(file.path()), Kind.SOURCE);
      this.name = file.name();
      this.text = text;
    }

    @Override
    public String getName() {
      return name;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** Browsers and course sites rename files, so any file may hold any public class. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind fileKind) {
      boolean special = simpleName.endsWith("-info");
      return fileKind == Kind.SOURCE && (!special || name.equals(simpleName + ".java"));
    }
  }

  private static final class Output extends ForwardingJavaFileManager<JavaFileManager> {
    private final List<ByteArrayOutputStream> classes = new ArrayList<>();

    Output(JavaFileManager files) {
      super(files);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      classes.add(bytes);
      return new SimpleJavaFileObject(uri(className), kind) {
        @Override
        public OutputStream openOutputStream() {
          return bytes;
        }
      };
    }
  }
}
