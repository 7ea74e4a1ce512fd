package malloclab.grader.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher, the archive and the installed copy, from a fresh clone. */
class LauncherTest {
  private static final String JDK = System.getProperty("java.home");

  @TempDir Path folder;

  /** A folder for the PATH with what the launcher needs, and neither Java nor Maven. */
  static Path toolsOnly(Path parent) throws IOException {
    Path bin = Files.createDirectories(parent.resolve("tools"));
    for (String tool : "sh find ls cksum readlink mkdir ln rm sed".split(" ")) {
      Files.createSymbolicLink(bin.resolve(tool), Checkout.tool(tool));
    }
    return bin;
  }

  @Test
  void saysInOneLineWhatToInstall() throws IOException {
    String tools = toolsOnly(folder).toString();
    Files.createDirectories(folder.resolve("checkout/grader/src"));
    Path launcher = Files.copy(Checkout.ROOT.resolve("grade"), folder.resolve("checkout/grade"));
    Checkout.write(folder.resolve("jre/bin/java"), "#!/bin/sh\n").toFile().setExecutable(true);
    Checkout.write(folder.resolve("jre/release"), "JAVA_VERSION=\"11.0.2\"\n");
    Map<String, String> advice =
        Map.of(
            "",
            "java was not found; install a JDK",
            "/nowhere",
            "has no bin/java",
            folder + "/jre",
            "has no compiler",
            JDK,
            "Maven (mvn) was not found; install");
    advice.forEach(
        (home, words) -> {
          Run run =
              Run.of(
                  folder, Map.of("PATH", tools, "JAVA_HOME", home), List.of(launcher.toString()));
          assertThat(run.expect(3).err()).hasLineCount(1).contains(words);
        });
    Checkout.write(folder.resolve("jre/bin/javac"), "").toFile().setExecutable(true);
    assertThat(
            Run.of(folder, Map.of("JAVA_HOME", folder + "/jre"), List.of(launcher.toString()))
                .err())
        .contains("is too old");
  }

  @Test
  void aFreshCloneGradesEditsPacksAndInstalls() throws IOException {
    Path clone = cloneInto(folder.resolve("a cl\u00f6ne"));
    Map<String, String> clashing = Map.of("_JAVA_OPTIONS", "-XX:+UseG1GC -Xmx4m");
    Run first = Run.of(clone, clashing, List.of("./grade")).expect(0);
    assertThat(first.err()).startsWith("Building malloclab").hasLineCount(2);
    assertThat(first.out()).startsWith("Grading src/Mm.java").contains("Perf index = ");

    Source.textbook().saveIn(clone.resolve("src"));
    Map<String, String> withoutMaven =
        Map.of("PATH", toolsOnly(folder).toString(), "JAVA_HOME", JDK, "LC_ALL", "C");
    Run edited =
        Run.of(folder, withoutMaven, List.of(clone + "/grade", "--clock", "steps")).expect(0);
    assertThat(edited.err()).isEmpty();
    assertThat(edited.out()).contains("Perf index = 45 (util)");

    Run.of(clone, "make", "dist", "install", "PREFIX=" + folder + "/my prefix").expect(0);
    Run.of(
            folder,
            "sh",
            "-c",
            "tar -xzf \"$0\"/dist/malloclab-*.tar.gz && rm -rf \"$0\"",
            clone.toString())
        .expect(0);
    Map<String, String> elsewhere =
        Map.of("PATH", folder + "/tools", "JAVA_HOME", JDK, "XDG_CACHE_HOME", folder + "/cache");
    for (String launcher : List.of("malloclab/grade", "my prefix/bin/grade")) {
      assertThat(
              Run.of(
                      folder,
                      elsewhere,
                      List.of(folder + "/" + launcher, "seglist", "--clock", "steps"))
                  .expect(0)
                  .out())
          .contains("= 95/100");
    }
    assertThat(Checkout.read(folder.resolve("my prefix/share/bash-completion/completions/grade")))
        .contains("--gradebook", "complete -F");
  }

  @Test
  void aStaleOrUnusableCacheIsHarmless() throws IOException {
    Run.grade(folder, "handout", "lab").expect(0);
    List<String> command = List.of(folder + "/lab/grade", "-f", "short1.rep", "--clock", "steps");
    String expected =
        Run.of(folder, Map.of("XDG_CACHE_HOME", "/dev/null"), command).expect(0).out();
    Map<String, String> cached = Map.of("XDG_CACHE_HOME", folder + "/cache");
    assertThat(Run.of(folder, cached, command).expect(0).out()).isEqualTo(expected);
    try (Stream<Path> files = Files.walk(folder.resolve("cache"))) {
      List<Path> kept = files.filter(Files::isRegularFile).toList();
      assertThat(kept).hasSize(3);
      for (Path file : kept) {
        byte[] bytes = Files.readAllBytes(file);
        Files.delete(file);
        Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
      }
    }
    Run damaged = Run.of(folder, cached, command).expect(0);
    assertThat(damaged.out()).isEqualTo(expected);
    assertThat(damaged.err()).startsWith("Preparing").hasLineCount(1);
  }

  @Test
  void aDamagedArchiveIsMadeAgain() throws IOException {
    Run.grade(folder, "handout", "lab").expect(0);
    String expected = runHandout("lab/grade").out();
    Path archive = caches().get(0).resolve("classes.jsa");

    FileTime written = Files.getLastModifiedTime(archive);
    overwrite(archive, Files.size(archive) / 2, 16);
    Files.setLastModifiedTime(archive, written);
    Run changed = runHandout("lab/grade");
    assertThat(changed.out()).isEqualTo(expected);
    assertThat(changed.err()).startsWith("Preparing").hasLineCount(1);

    // Damage by a disk changes no date, so it is found only when the JVM crashes.
    overwrite(archive, 1 << 16, (int) Files.size(archive) / 2);
    Files.setLastModifiedTime(
        archive.resolveSibling("prepared"), FileTime.from(Instant.now().plusSeconds(3600)));
    Run crashed = runHandout("lab/grade");
    assertThat(crashed.out()).isEqualTo(expected);
    assertThat(crashed.err()).startsWith("Preparing").hasLineCount(1);
    assertThat(runHandout("lab/grade").err()).isEmpty();
  }

  @Test
  void everySpellingOfThePathSharesOneCache() throws IOException {
    Run.grade(folder, "handout", "lab").expect(0);
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("lab"));
    Files.createSymbolicLink(folder.resolve("jdk"), Path.of(JDK));
    runHandout("lab/grade");
    for (String spelling : List.of("./lab//grade", "lab/src/../grade", folder + "/link/grade")) {
      assertThat(runHandout(spelling).err()).isEmpty();
    }
    Run other = runHandout("lab/grade", "JAVA_HOME=jdk/", "TZ=UTC-9", "TIME_STYLE=full-iso");
    assertThat(other.err()).isEmpty();
    assertThat(caches()).hasSize(1);
  }

  private Run runHandout(String launcher, String... variables) {
    List<String> command = new ArrayList<>(List.of("env", "JAVA_HOME=" + JDK));
    command.addAll(List.of(variables));
    command.addAll(List.of(launcher, "lab/src/Mm.java", "-f", "short1.rep", "--clock", "steps"));
    return Run.of(folder, Map.of("XDG_CACHE_HOME", folder + "/cache"), command).expect(0);
  }

  private List<Path> caches() throws IOException {
    try (Stream<Path> caches = Files.list(folder.resolve("cache/malloclab"))) {
      return caches.toList();
    }
  }

  private static void overwrite(Path file, long offset, int bytes) throws IOException {
    byte[] noise = new byte[bytes];
    new Random(1).nextBytes(noise);
    file.toFile().setWritable(true);
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      open.seek(offset);
      open.write(noise);
    }
  }

  /** Clones the files as they are now, committed or not, by way of a repository of their own. */
  private Path cloneInto(Path clone) {
    String git = Checkout.tool("git").toString();
    Checkout.tool("make");
    String origin = folder.resolve("origin.git").toString();
    Run.of(folder, git, "init", "-q", "--bare", origin).expect(0);
    List<String> inCheckout =
        List.of(
            git,
            "--git-dir",
            origin,
            "--work-tree",
            ".",
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.com",
            "-c",
            "commit.gpgsign=false");
    for (List<String> step : List.of(List.of("add", "-A"), List.of("commit", "-qm", "All"))) {
      Run.of(Checkout.ROOT, Map.of(), Stream.concat(inCheckout.stream(), step.stream()).toList())
          .expect(0);
    }
    Run.of(folder, git, "clone", "-q", "file://" + origin, clone.toString()).expect(0);
    return clone;
  }
}
