package malloclab.grader.compile.java;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import malloclab.checker.Finding.Kind;
import malloclab.grader.model.submission.SourceFile;
import org.jspecify.annotations.Nullable;

/** Gives javac a submission's sources from memory, and keeps the class files that it writes. */
final class MemoryFiles extends ForwardingJavaFileManager<JavaFileManager> {
  private final Map<String, SourceFile> sourcePath;
  private final int reading;
  private final List<SourceFile> used = new ArrayList<>();
  private final List<ClassFile> written = new ArrayList<>();

  /** A class file, and the source that it came from. */
  record ClassFile(@Nullable FileObject source, ByteArrayOutputStream bytes) {}

  /**
   * Makes the files for one run of javac.
   *
   * @param sourcePath the file in which javac is to look for each class, if it needs that class
   * @param reading which of {@link SourceFile#readings} to use
   */
  MemoryFiles(JavaFileManager standard, Map<String, SourceFile> sourcePath, int reading) {
    super(standard);
    this.sourcePath = sourcePath;
    this.reading = reading;
  }

  Source open(SourceFile file) {
    return new Source(file, "");
  }

  /** The files that javac read, in order. */
  List<SourceFile> used() {
    return used;
  }

  List<ClassFile> written() {
    return written;
  }

  @Override
  public Iterable<JavaFileObject> list(
      Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
      throws IOException {
    if (location != StandardLocation.SOURCE_PATH) {
      return super.list(location, packageName, kinds, recurse);
    }
    List<JavaFileObject> listed = new ArrayList<>();
    for (Map.Entry<String, SourceFile> entry : sourcePath.entrySet()) {
      String name = entry.getKey();
      if (name.substring(0, Math.max(0, name.lastIndexOf('.'))).equals(packageName)) {
        listed.add(new Source(entry.getValue(), name));
      }
    }
    return listed;
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return file instanceof Source source ? source.className : super.inferBinaryName(location, file);
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    written.add(new ClassFile(sibling, bytes));
    return new SimpleJavaFileObject(uri(className), kind) {
      @Override
      public OutputStream openOutputStream() {
        return bytes;
      }
    };
  }

  private static URI uri(String path) {
    try {
      return new URI("memory", null, "/" + path, null);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** A source file as javac sees it. */
  final class Source extends SimpleJavaFileObject {
    private final SourceFile file;
    private final String className;

    private Source(SourceFile file, String className) {
      super(uri(file.path()), Kind.SOURCE);
      this.file = file;
      this.className = className;
    }

    @Override
    public String getName() {
      return file.name();
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      if (!used.contains(file)) {
        used.add(file);
      }
      List<String> readings = file.readings();
      return readings.get(Math.min(reading, readings.size() - 1));
    }

    /** Browsers and course sites rename files, so any file may hold any public class. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind fileKind) {
      boolean special = simpleName.endsWith("-info");
      return fileKind == Kind.SOURCE && (!special || file.name().equals(simpleName + ".java"));
    }
  }
}
