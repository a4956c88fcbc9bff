package io.baton.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.framework.api.Shell;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;

/** One user's session. While a command runs, Gogo points its System.out at this user alone. */
final class GogoSession implements Shell.Session {
  private final PrintStream out;
  private final PrintStream err;
  private final CommandSession session;

  GogoSession(
      CommandProcessor processor, CheckedCommands checked, OutputStream out, OutputStream err) {
    this.out = new PrintStream(out, true, UTF_8);
    this.err = new PrintStream(err, true, UTF_8);
    session = processor.createSession(InputStream.nullInputStream(), this.out, this.err);
    checked.addTo(session);
  }

  @Override
  public List<String> commandNames() {
    return ((Collection<?>) session.get(".commands"))
        .stream()
            .map(Object::toString)
            .map(scoped -> scoped.substring(scoped.indexOf(':') + 1))
            .distinct()
            .sorted()
            .toList();
  }

  @Override
  public boolean execute(String line) {
    try {
      Object result = session.execute(line);
      String text = result == null ? "" : session.format(result, Converter.INSPECT).toString();
      if (!text.isEmpty()) {
        out.println(text.stripTrailing());
      }
      return true;
    } catch (Exception e) {
      err.println(explain(e));
      return false;
    }
  }

  private static String explain(Exception failure) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    if (failure instanceof CommandException) {
      return message;
    }
    if (failure instanceof CommandNotFoundException unknown) {
      return "Unknown command '%s'. 'help' lists the commands.".formatted(unknown.getCommand());
    }
    if (failure instanceof SyntaxError) {
      return "Syntax error: " + message;
    }
    String mismatch = "Cannot coerce ";
    if (message.startsWith(mismatch) && message.contains("(")) {
      String command = message.substring(mismatch.length(), message.indexOf('('));
      return "Wrong arguments for %s. See 'help %s'.".formatted(command, command);
    }
    return failure.toString();
  }

  @Override
  public void close() {
    session.close();
  }
}
