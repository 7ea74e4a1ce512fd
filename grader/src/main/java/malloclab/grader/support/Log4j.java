package malloclab.grader.support;

import java.nio.file.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.jspecify.annotations.Nullable;

/** The library behind {@link Log}. It throws if the file cannot be opened or written. */
final class Log4j {
  private final ConfigurationBuilder<BuiltConfiguration> config;
  private final Logger toTerminal;
  private final Logger toFile;

  Log4j(@Nullable Path file) {
    System.setProperty("log4j2.shutdownHookEnabled", "false");
    // Log4j would otherwise print a stack trace for each of its own failures.
    System.setProperty("log4j2.statusLoggerLevel", "OFF");
    config = ConfigurationBuilderFactory.newConfigurationBuilder();
    config.setStatusLevel(Level.OFF);
    addLogger("terminal", "Console", "target", "SYSTEM_ERR", "%-5level %msg%n");
    if (file != null) {
      // Passed in a property, since Log4j would expand any ${...} in a name given directly.
      System.setProperty("malloclab.logFile", file.toString());
      addLogger(
          "file", "File", "fileName", "${sys:malloclab.logFile}", "%d{ISO8601} %-5level %msg%n");
    }
    LoggerContext context =
        Configurator.initialize(config.add(config.newRootLogger(Level.OFF)).build());
    toTerminal = context.getLogger("terminal");
    toFile = context.getLogger("file");
  }

  void show(String level, String message) {
    toTerminal.log(Level.valueOf(level), message);
  }

  void keep(String level, String message) {
    if (toFile.getAppenders().isEmpty()) {
      throw new IllegalStateException("it cannot be opened");
    }
    toFile.log(Level.valueOf(level), message);
  }

  private void addLogger(String name, String plugin, String key, String value, String pattern) {
    config.add(
        config
            .newAppender(name, plugin)
            .addAttribute(key, value)
            .addAttribute("ignoreExceptions", false)
            .add(
                config
                    .newLayout("PatternLayout")
                    .addAttribute("pattern", pattern)
                    .addAttribute("charset", "UTF-8")));
    config.add(
        config
            .newLogger(name, Level.INFO)
            .addAttribute("additivity", false)
            .add(config.newAppenderRef(name)));
  }
}
