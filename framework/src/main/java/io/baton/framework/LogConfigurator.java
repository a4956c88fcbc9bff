package io.baton.framework;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import org.slf4j.bridge.SLF4JBridgeHandler;

/**
 * Sends the log to standard error. It is code because reading a logback.xml slows every start;
 * {@code -Dlogback.configurationFile} takes its place. Public for Logback's service loader only.
 */
public final class LogConfigurator extends ContextAwareBase implements Configurator {
  private static final String LEVEL_PROPERTY = "baton.log.level";

  /** Must run before anything logs. */
  static void start(String defaultLevel) throws LaunchException {
    String level = System.getProperty(LEVEL_PROPERTY, defaultLevel);
    if (Level.toLevel(level, null) == null) {
      throw new LaunchException(
          "%s is '%s'. Use off, error, warn, info, debug or trace."
              .formatted(LEVEL_PROPERTY, level));
    }
    System.setProperty(LEVEL_PROPERTY, level);
    SLF4JBridgeHandler.removeHandlersForRootLogger();
    SLF4JBridgeHandler.install();
  }

  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    if (System.getProperty("logback.configurationFile") != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(loggers);
    encoder.setPattern("%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level %logger{0}: %msg%n");
    encoder.start();

    OutputStreamAppender<ILoggingEvent> appender = new OutputStreamAppender<>();
    appender.setContext(loggers);
    appender.setEncoder(encoder);
    // Not System.err, which Gogo points at the shell's user while a command runs.
    appender.setOutputStream(new FileOutputStream(FileDescriptor.err));
    appender.start();

    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.toLevel(System.getProperty(LEVEL_PROPERTY), Level.INFO));
    root.addAppender(appender);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
