package malloclab.grader.compile.c;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import malloclab.grader.compile.c.Clang.ObjectFile;
import malloclab.grader.compile.c.translate.LibraryFunctions;
import malloclab.grader.compile.c.wasm.ModuleReader;
import malloclab.grader.compile.c.wasm.WasmModule;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultException;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Warning;
import malloclab.grader.model.submission.SourceFile;
import malloclab.grader.model.submission.Submission;
import malloclab.grader.support.Resources;
import malloclab.grader.support.Text;
import org.jspecify.annotations.Nullable;

/** Compiles an allocator's file and the files that it needs, and links them into one module. */
final class ModuleBuilder {
  private static final int MOST_HELPERS = 20;
  private static final int MOST_TRIES_FOR_LABELS = 5;
  private static final String DECLARATIONS = "/declarations/declarations.h";

  private static final String CALLBACKS = "/library/callbacks.c";
  private static final Set<String> CALLBACK_FUNCTIONS = Set.of("qsort", "bsearch");

  private final List<SourceFile> sources;
  private final VirtualFiles files;
  private final Clang clang;
  private final List<SourceFile> used = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final List<Path> objects = new ArrayList<>();
  private final SourceFile entry;
  private final CText entryText;
  private CInterface api;

  ModuleBuilder(List<SourceFile> sources, SourceFile entry, VirtualFiles files, Clang clang) {
    this.sources = sources;
    this.files = files;
    this.clang = clang;
    this.entry = entry;
    this.entryText = new CText(entry);
    this.api = CInterface.likeliestFor(entryText.code()).get(0);
    used.add(entry);
  }

  /** The files that were read so far. The allocator's own is first. */
  List<SourceFile> used() {
    return used;
  }

  List<Warning> warnings() {
    return warnings;
  }

  CInterface api() {
    return api;
  }

  /** Throws a {@link FaultException} if the code does not compile or link. */
  WasmModule build() throws IOException {
    checkSize();
    files.addSources(sources, 0);
    accept(entry, compileEntry());
    WasmModule module = link(objects);
    List<SourceFile> untried = new ArrayList<>(sources);
    for (int tries = 0; tries < MOST_HELPERS; tries++) {
      Set<String> missing = LibraryFunctions.missingFrom(module);
      SourceFile helper = missing.isEmpty() ? null : takeHelper(untried, missing);
      if (helper == null) {
        break;
      }
      ObjectFile object = compile(helper);
      if (object.run().succeeded()
          ? !Collections.disjoint(link(List.of(object.file())).externalNames(true), missing)
          : missing.stream().anyMatch(name -> new CText(helper).defines(Pattern.quote(name)))) {
        accept(helper, object);
        module = link(objects);
      }
    }
    if (!Collections.disjoint(LibraryFunctions.missingFrom(module), CALLBACK_FUNCTIONS)) {
      files.add(CALLBACKS, Resources.text("c/callbacks.c"));
      objects.add(clang.compile(CALLBACKS, api, false, List.of()).file());
      module = link(objects);
    }
    return module;
  }

  /** The nearest file that names something which is missing. */
  private @Nullable SourceFile takeHelper(List<SourceFile> untried, Set<String> missing) {
    untried.sort(Comparator.comparing(file -> !file.folder().equals(entry.folder())));
    for (SourceFile file : untried) {
      CText text = new CText(file);
      if (!file.isHeader()
          && !used.contains(file)
          && missing.stream().anyMatch(text.code()::contains)
          && !text.isAllocator()
          && !text.isPartOfADriver()) {
        untried.remove(file);
        return file;
      }
    }
    return null;
  }

  /**
   * If the likeliest interface and encoding fail, the others are tried. The first errors are kept.
   */
  private ObjectFile compileEntry() throws IOException {
    ObjectFile first = compile(entry);
    ClangMessages messages = new ClangMessages(first.run().output());
    if (first.run().succeeded() || !messages.namesALine()) {
      return first;
    }
    List<CInterface> interfaces = CInterface.likeliestFor(entryText.code());
    for (int i = 1; i < interfaces.size() && messages.mayBeAnotherInterface(); i++) {
      api = interfaces.get(i);
      ObjectFile again = compile(entry);
      if (again.run().succeeded()) {
        return again;
      }
    }
    api = interfaces.get(0);
    for (int reading = 1; reading < entry.readings().size(); reading++) {
      files.addSources(sources, reading);
      ObjectFile again = compile(entry);
      if (again.run().succeeded()) {
        return again;
      }
    }
    return first;
  }

  /**
   * gcc lets a file call a void function before it is declared, and clang does not. So it is
   * declared here.
   */
  private ObjectFile compile(SourceFile file) throws IOException {
    String path = VirtualFiles.pathOf(file);
    boolean statesAlignment = entryText.statesAlignment();
    ObjectFile first = compileWithLabels(file);
    List<String> early =
        first.run().succeeded()
            ? List.of()
            : new ClangMessages(first.run().output()).usedBeforeDeclared();
    if (early.isEmpty()) {
      return first;
    }
    files.add(DECLARATIONS, "void " + String.join("(), ", early) + "();\n");
    ObjectFile again = clang.compile(path, api, statesAlignment, List.of("-include", DECLARATIONS));
    return again.run().succeeded() ? again : first;
  }

  /** Each try reports only so many errors, and one error can cause others. */
  private ObjectFile compileWithLabels(SourceFile file) throws IOException {
    String path = VirtualFiles.pathOf(file);
    ObjectFile object = clang.compile(path, api, entryText.statesAlignment(), List.of());
    for (int tries = 0; tries < MOST_TRIES_FOR_LABELS && !object.run().succeeded(); tries++) {
      Set<Integer> lines =
          new ClangMessages(object.run().output()).linesMissingAStatement(file.name());
      if (lines.isEmpty() || !files.change(path, text -> Labels.withSemicolons(text, lines))) {
        break;
      }
      object = clang.compile(path, api, entryText.statesAlignment(), List.of());
    }
    return object;
  }

  private void accept(SourceFile file, ObjectFile object) throws IOException {
    use(file);
    for (String header : object.headers()) {
      use(files.sourceAt(header));
    }
    checkSize();
    ClangMessages messages = new ClangMessages(object.run().output());
    if (!object.run().succeeded()) {
      throw object.run().limitReached().isEmpty() && messages.namesALine()
          ? new FaultException(messages.fault())
          : failure(object.run());
    }
    warnings.addAll(messages.warnings());
    objects.add(object.file());
  }

  private void use(@Nullable SourceFile file) {
    for (SourceFile known : used) {
      if (known == file) {
        return;
      }
    }
    if (file != null) {
      used.add(file);
    }
  }

  private WasmModule link(List<Path> parts) throws IOException {
    Path module = files.newFile();
    ConfinedRun run = clang.link(parts, module);
    if (!run.succeeded()) {
      throw failure(run);
    }
    return ModuleReader.read(Files.readAllBytes(module));
  }

  private FaultException failure(ConfinedRun run) throws IOException {
    clang.checkItWorks();
    String said =
        run.output()
            .lines()
            .findFirst()
            .orElse("the compiler failed")
            .replaceFirst("^.*?error: ", "");
    return new FaultException(
        run.limitReached().orElse(Fault.of(FaultKind.COMPILE, Text.shorten(said, 400))));
  }

  private void checkSize() {
    Optional<Fault> tooLarge = Submission.tooLarge(used);
    if (tooLarge.isPresent()) {
      throw new FaultException(tooLarge.get());
    }
  }
}
