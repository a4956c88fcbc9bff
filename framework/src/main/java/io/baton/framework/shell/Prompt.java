package io.baton.framework.shell;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.completer.StringsCompleter;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The interactive shell: line editing, completion of command names, and history. */
final class Prompt {
  private Prompt() {}

  static void run(RemoteShell shell, Path historyFile) throws IOException {
    List<String> names = new ArrayList<>(shell.commandNames());
    names.add("exit");
    try (Terminal terminal =
        TerminalBuilder.builder()
            .dumb(true)
            // So that Ctrl-C gets the user out of a command that does not return.
            .nativeSignals(true)
            .signalHandler(Terminal.SignalHandler.SIG_DFL)
            .build()) {
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .completer(new StringsCompleter(names))
              .variable(LineReader.HISTORY_FILE, historyFile)
              // Otherwise JLine takes the ! of an LDAP filter, and backslashes, for its own.
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .build();
      System.out.println(
          "Baton shell. Try instances, pools, sessions, plugins or help; exit to leave.");
      for (String line = read(reader); !ShellClient.isExit(line); line = read(reader)) {
        shell.execute(line, System.out, System.err);
      }
    }
  }

  private static String read(LineReader reader) {
    try {
      return reader.readLine("baton> ");
    } catch (UserInterruptException e) {
      return "";
    } catch (EndOfFileException e) {
      return "exit";
    }
  }
}
