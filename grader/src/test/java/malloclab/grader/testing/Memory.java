package malloclab.grader.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What processes hold in memory. */
public final class Memory {
  private Memory() {}

  /**
   * For a process and all its descendants. 0 once they have gone, and on a system with no /proc.
   */
  public static long residentKilobytes(ProcessHandle root) {
    return Stream.concat(Stream.of(root), root.descendants()).mapToLong(Memory::own).sum();
  }

  private static long own(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmRSS:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }
}
