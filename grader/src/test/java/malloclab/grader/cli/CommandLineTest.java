package malloclab.grader.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import malloclab.grader.pipeline.CompilerLink;
import malloclab.grader.pipeline.Grader;
import malloclab.grader.support.Log;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class CommandLineTest {
  @TempDir Path folder;

  /** These names are promised to programs. Add to them; never remove one. */
  @Test
  void theJsonResultHasItsContractedFields() {
    Run run =
        Run.grade(
            folder, "seglist", "--json", "-V", "--stats", "-f", "short1.rep", "--csv", "out.csv");
    JsonNode result = run.expect(0).json();
    assertThat(result.fieldNames())
        .toIterable()
        .contains(
            "format allocator valid clock util kops utilPoints thruPoints index fault traces version fingerprint"
                .split(" "));
    assertThat(result.at("/traces/0").fieldNames())
        .toIterable()
        .contains("name valid ops peakBytes heapBytes util secs kops steps fault stats".split(" "));
    assertThat(result.at("/traces/0/stats").fieldNames())
        .toIterable()
        .contains(
            "mallocs frees reuses grows splits coalesces blocks freeBlocks requestedBytes heapBytes freeBytes fragmentation"
                .split(" "));
    assertThat(result.get("format").asInt()).isEqualTo(1);
    assertThat(run.err()).contains("INFO  short1.rep: valid");
    assertThat(Checkout.read(folder.resolve("out.csv")))
        .startsWith(
            "\ufeffallocator,trace,valid,status,util,ops,secs,kops,peakBytes,heapBytes,steps,index,clock,")
        .contains("\r\nseglist,short1.rep,true,ok,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "seglst|did you mean 'seglist'?",
        "implicit:fit=bset|did you mean 'best'?",
        "seglist:fit=best|takes options such as threshold=96",
        "Absent.java|Absent.java: no such file",
        "seglist -f absent.rep|absent.rep: cannot read it: no such file",
        "seglist -t .|has no traces",
        "seglist --frobnicate|Unknown option",
        "seglist -f|Missing required parameter",
        "seglist --clock sundial|must be one of wall, steps",
        "seglist --seed x|a whole number",
        "seglist --set heap.mx=1|did you mean 'heap.max'?",
        "seglist --lab fiar|did you mean 'fair'?",
        "seglist --at 3|--at goes with",
        "seglist --dump --at 13 -f short1.rep|from 0, just after init, to 12",
        "seglist --csv Mm.java|write over",
        "seglist --set heap.max=1MiB|raise it with --set heap.max=4MiB",
        "bacth class.zip|did you mean 'batch'?",
        "batch . -o x --due Friday|is not like 2026-03-01",
        "trace|expected one of info, gen, record",
        "trace record -o x.rep|either a command",
        "batch absent --out results|absent: cannot read it"
      })
  void badUsageExitsWith2AndSaysWhy(String arguments, String cause) {
    Run run = Run.grade(folder, (Object[]) arguments.split(" ")).expect(2);
    assertThat(run.err()).startsWith("error: ").contains(cause).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void theQuickReaderAgreesWithPicocliOrDeclines() {
    List<String> words =
        List.of(
            "-v",
            "-vg",
            "-ad",
            "-vV",
            "-l",
            "-f",
            "-t",
            "--lab",
            "--set",
            "--clock",
            "--seed",
            "--csv",
            "--json",
            "--debug",
            "--stats",
            "--",
            "-",
            "",
            "-5",
            "x",
            "a=b",
            "y z",
            "@f",
            "\"q\"",
            "true",
            "-fx",
            "--seed=1");
    Random random = new Random(1);
    Grader grader = new Grader(new CompilerLink(false), new Log());
    int accepted = 0;
    for (int trial = 0; trial < 6000; trial++) {
      List<String> line =
          Stream.generate(() -> words.get(random.nextInt(words.size())))
              .limit(random.nextInt(6))
              .toList();
      GradeCommand quick = new GradeCommand(grader);
      if (QuickArguments.read(line, quick)) {
        CommandLine full = Commands.describe(grader, false);
        full.parseArgs(line.toArray(String[]::new));
        assertThat(quick)
            .as("%s", line)
            .usingRecursiveComparison()
            .ignoringFields("grader")
            .isEqualTo(full.getCommand());
        accepted++;
      }
    }
    assertThat(accepted).isGreaterThan(1000);
  }

  @Test
  void picksUpTheLabFileAndAllocatorOfTheCurrentFolder() {
    Checkout.write(
        folder.resolve("lab.toml"),
        "format = 1\nclock = 'steps'\n[traces]\ndir = 'mine'\n[traces.weights]\n'b.rep' = 0\n");
    Checkout.write(folder.resolve("mine/b.rep"), "a 0 1\n");
    Checkout.write(folder.resolve("mine/a_trace"), "9\n1\n1\n1\na 0 1000\n");
    Checkout.write(folder.resolve("mine/README"), "a note on these\n");
    Source.bump().saveIn(folder.resolve("src"));
    JsonNode result = Run.grade(folder, "--json").expect(0).json();
    assertThat(result.findValuesAsText("name")).containsExactly("a_trace", "b.rep");
    assertThat(result.get("util").asDouble()).isEqualTo(0.992063);
    assertThat(Run.grade(folder, "-f", "a_trace").expect(0).out())
        .startsWith("Grading src/Mm.java in lab lab.toml, on the steps clock");
  }

  @Test
  void saysWhenATraceWasTakenForACmuOne() {
    Checkout.write(folder.resolve("typed.rep"), "0\n1\n1\n1\na 0 8\n");
    assertThat(Run.grade(folder, "seglist", "-f", "typed.rep").expect(0).out())
        .contains("typed.rep was read as cmu2012", "--dialect", "(not scored)");
    assertThat(Run.grade(folder, "seglist", "-f", "typed.rep", "--dialect", "classic").out())
        .doesNotContain("cmu2012", "not scored");
  }

  @Test
  void comparesInEveryFormat() {
    Run run =
        Run.grade(
            folder,
            "compare",
            "implicit:fit=first",
            "implicit:fit=best",
            "-l",
            "-f",
            "short1.rep",
            "--clock",
            "steps",
            "--csv",
            "c.csv");
    assertThat(run.expect(0).out())
        .containsPattern("util % +implicit:fit=first +implicit:fit=best\nshort1.rep +73.9 +73.9")
        .containsPattern("libc +- +- +\\d+ +-");
    assertThat(Checkout.read(folder.resolve("c.csv")).lines())
        .hasSize(4)
        .last()
        .asString()
        .startsWith("libc,short1.rep,true,ok,,12,")
        .contains("native call");
  }

  @Test
  void describesATrace() {
    Checkout.write(folder.resolve("t.rep"), "2\n3\n5\n0\na 0 100\na 1\nf -1\nr 2 9\nr 2 0\nf 0\n");
    assertThat(Run.grade(folder, "trace", "info", "t.rep").expect(0).out())
        .contains(
            "cmu2012",
            "utilisation only",
            "5 (2 malloc, 1 free, 2 realloc)",
            "209 bytes, after operation 4",
            "2 of 100 bytes",
            "65..128")
        .contains(
            "lines from 10 on are ignored",
            "frees of NULL: 1",
            "reallocs to 0 bytes: 1",
            "blocks never freed: 2");
  }

  @Test
  void recordsARealProgram() {
    Checkout.tool("valgrind");
    Checkout.write(
        folder.resolve("p.c"),
        "#include <stdlib.h>\nint main(void) { void *p = malloc(10), *q = calloc(3, 4); p = realloc(p, 99); free(q); free(realloc(0, 5)); free(0); return !realloc(p, 0); }");
    Run.of(folder, Checkout.tool("cc").toString(), "-fno-builtin", "-o", "my prog", "p.c")
        .expect(0);
    Run run = Run.grade(folder, "trace", "record", "-o", "p.rep", "--", "./my prog").expect(0);
    assertThat(run.err()).contains("exited with status 1");
    assertThat(Checkout.read(folder.resolve("p.rep")))
        .endsWith("\n1\na 0 10\nc 1 3 4\nr 0 99\nf 1\na 2 5\nf 2\nf 0\n");
  }

  @Test
  void convertsASavedLog() {
    Checkout.write(
        folder.resolve("v.log"),
        """
        ==7== Memcheck, a memory error detector
        --7-- _Znwm(4) = 0x40
        output --7-- memalign(al 64, size 100) = 0x80
        --7-- calloc(1099511627776,1099511627776)realloc(0x80,9) = 0xC0
        --8-- free(0x40)
        --7-- calloc(2,8) = 0x100
        --7-- malloc(99999) = 0x0
        --7-- _ZdlPvm(0x40)
        --7-- free(0x40)
        --7-- malloc(1""");
    Run run =
        Run.grade(folder, "trace", "record", "--log", "v.log", "--no-calloc", "-o", "v.rep")
            .expect(0);
    assertThat(Checkout.read(folder.resolve("v.rep")))
        .endsWith("\n1\na 0 4\na 1 100\nr 1 9\na 2 16\nf 0\n");
    assertThat(run.err())
        .contains("calls by other processes: 1", "requests that failed: 1", "not allocated: 1");
  }

  @Test
  void saysWhatToInstallWhenValgrindIsMissing() throws Exception {
    Map<String, String> bare =
        Map.of(
            "PATH",
            LauncherTest.toolsOnly(folder).toString(),
            "JAVA_HOME",
            System.getProperty("java.home"));
    assertThat(
            Run.of(folder, bare, Run.command("trace", "record", "-o", "x.rep", "--", "true"))
                .expect(2)
                .err())
        .contains("apt install valgrind");
  }
}
