package malloclab.grader.text;

import java.nio.file.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.api.RootLoggerComponentBuilder;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.jspecify.annotations.Nullable;

/** Log4j 2, started only when something is logged, since starting it takes as long as a run. */
public final class Log {
  private static volatile boolean verbose;
  private static volatile @Nullable Path file;

  private Log() {}

  /** Lets {@link #info} reach standard error. Call it before anything is logged. */
  public static void beVerbose() {
    verbose = true;
  }

  /** Appends every message to a file as well. Call it before anything is logged. */
  public static void keepIn(Path logFile) {
    file = logFile;
  }

  public static void info(String message) {
    if (verbose || file != null) {
      Started.LOGGER.info(Text.safe(message));
    }
  }

  public static void warn(String message) {
    Started.LOGGER.warn(Text.safe(message));
  }

  /** A fault of the grader, which may take several lines. */
  public static void error(String details) {
    details.lines().forEach(line -> Started.LOGGER.error(Text.safe(line)));
  }

  private static final class Started {
    static final Logger LOGGER = start();

    private static Logger start() {
      System.setProperty("log4j2.shutdownHookEnabled", "false");
      ConfigurationBuilder<BuiltConfiguration> config =
          ConfigurationBuilderFactory.newConfigurationBuilder();
      RootLoggerComponentBuilder root = config.newRootLogger(Level.INFO);
      config.add(
          config
              .newAppender("terminal", "Console")
              .addAttribute("target", "SYSTEM_ERR")
              .add(
                  config
                      .newLayout("PatternLayout")
                      .addAttribute("pattern", "%-5level %msg%n")
                      .addAttribute("charset", "UTF-8")));
      root.add(
          config
              .newAppenderRef("terminal")
              .addAttribute("level", verbose ? Level.INFO : Level.WARN));
      Path logFile = file;
      if (logFile != null) {
        // By way of a property, since Log4j would expand any ${...} in a name given directly.
        System.setProperty("malloclab.logFile", logFile.toString());
        config.add(
            config
                .newAppender("file", "File")
                .addAttribute("fileName", "${sys:malloclab.logFile}")
                .add(
                    config
                        .newLayout("PatternLayout")
                        .addAttribute("pattern", "%d{ISO8601} %-5level %msg%n")
                        .addAttribute("charset", "UTF-8")));
        root.add(config.newAppenderRef("file"));
      }
      Configurator.initialize(config.add(root).build());
      return LogManager.getLogger("malloclab");
    }
  }
}
