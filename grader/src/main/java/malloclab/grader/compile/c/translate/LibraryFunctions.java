package malloclab.grader.compile.c.translate;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import malloclab.grader.compile.c.wasm.WasmModule;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.worker.runtime.c.CMath;
import malloclab.grader.worker.runtime.c.CMemlib;
import malloclab.grader.worker.runtime.c.CStdio;
import malloclab.grader.worker.runtime.c.CStdlib;
import malloclab.grader.worker.runtime.c.CString;
import org.jspecify.annotations.Nullable;

/** The functions that a C program may call without defining them, and those that it may not. */
public final class LibraryFunctions {
  /** The globals that the C library and the C driver define. Each starts at zero. */
  static final Set<String> GLOBALS = Set.of("errno", "verbose");

  /** A string that goes only to these cannot be read back, so it is not data. */
  static final Set<String> PRINTING = Set.of("printf", "fprintf", "puts", "fputs", "assertFail");

  /** Each row is a method's name, and then the C functions that it also serves. */
  private static final List<String> OTHER_NAMES =
      List.of(
          "memSbrk mm_sbrk",
          "memHeapLo mm_heap_lo",
          "memHeapHi mm_heap_hi",
          "memHeapsize mm_heapsize",
          "memPagesize mm_pagesize getpagesize",
          "memResetBrk mem_init",
          "memmove memcpy mem_memcpy mm_memcpy",
          "memset mem_memset mm_memset",
          "ffs ffsl ffsll",
          "exit _exit _Exit",
          "abs labs llabs",
          "rand random",
          "srand srandom",
          "printf vprintf",
          "fprintf vfprintf",
          "sprintf vsprintf",
          "snprintf vsnprintf",
          "puts perror",
          "putchar putc fputc",
          "fflush setbuf setvbuf");

  private static final Set<String> ALLOCATING =
      names(
          "malloc calloc realloc reallocarray free aligned_alloc posix_memalign memalign valloc pvalloc strdup strndup"
              + " sbrk brk mmap munmap mremap mem_deinit");

  private static final Set<String> SYSTEM =
      names(
          "syscall system popen fork execv execve execl execvp kill raise signal alarm pause sleep usleep nanosleep"
              + " getpid getenv sysconf mprotect madvise time clock clock_gettime gettimeofday"
              + " open close read write lseek unlink remove rename"
              + " fopen fclose fread fwrite fgets fgetc getc getchar gets scanf fscanf");

  /**
   * Common functions of the C library that the grader lacks. Debug code that never runs may name
   * them.
   */
  private static final Set<String> LACKING =
      names(
          "atoi atol atof strtol strtoul strtoll strtoull strtod sscanf strerror strrchr strstr strtok strncat strnlen"
              + " strcasecmp memchr isdigit isalpha isalnum isspace isprint isupper islower toupper tolower"
              + " atexit backtrace backtrace_symbols backtrace_symbols_fd difftime localtime ctime sin cos tan atan cbrt");

  private final Map<String, Method> methods = new HashMap<>();

  LibraryFunctions() {
    for (Class<?> part :
        List.of(CMemlib.class, CString.class, CStdlib.class, CStdio.class, CMath.class)) {
      for (Method method : part.getDeclaredMethods()) {
        if (Modifier.isPublic(method.getModifiers())) {
          add(method);
        }
      }
    }
    for (String row : OTHER_NAMES) {
      String[] names = row.split(" ");
      for (int i = 1; i < names.length; i++) {
        methods.put(names[i], Objects.requireNonNull(methods.get(cName(names[0]))));
      }
    }
  }

  /** The names that no file of the student's defines, and that the grader does not know either. */
  public static Set<String> missingFrom(WasmModule module) {
    Set<String> missing = module.externalNames(false);
    missing.removeAll(new LibraryFunctions().methods.keySet());
    for (Set<String> known : List.of(GLOBALS, ALLOCATING, SYSTEM, LACKING)) {
      missing.removeAll(known);
    }
    return missing;
  }

  @Nullable Method find(String name) {
    return methods.get(name);
  }

  /** The fault for calling a function, if that breaks a rule. */
  static Optional<Fault> ruleAgainst(String name) {
    if (ALLOCATING.contains(name)) {
      return Optional.of(
          Fault.of(
                  FaultKind.RULE,
                  "the allocator calls " + name + ", which manages memory outside the lab's heap")
              .helping(
                  "Get all memory from mem_sbrk. To call your own functions, write mm_malloc, mm_free and mm_realloc."));
    }
    if (LACKING.contains(name)) {
      return Optional.of(
          Fault.of(
                  FaultKind.RULE,
                  "the allocator calls " + name + ", which the grader's C library does not have")
              .helping("The guide lists the functions that you may call."));
    }
    return SYSTEM.contains(name)
        ? Optional.of(
            Fault.of(FaultKind.RULE, "the allocator calls " + name + ", which needs a system call")
                .helping(
                    "An allocator may not use files, input, clocks or processes. It may print with printf."))
        : Optional.empty();
  }

  private void add(Method method) {
    String name = cName(method.getName());
    boolean isHelper = name.equals("assert_fail") || name.equals("multi3");
    methods.put(isHelper ? "__" + name : name, method);
    if (method.getDeclaringClass() == CMath.class) {
      methods.put(name + "f", method);
    }
  }

  private static String cName(String camelCase) {
    StringBuilder name = new StringBuilder();
    for (char c : camelCase.toCharArray()) {
      name.append(Character.isUpperCase(c) ? "_" : "").append(Character.toLowerCase(c));
    }
    return name.toString();
  }

  private static Set<String> names(String words) {
    return Set.of(words.split(" "));
  }
}
