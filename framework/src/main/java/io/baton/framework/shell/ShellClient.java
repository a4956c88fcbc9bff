package io.baton.framework.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.framework.api.Launch;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import org.jspecify.annotations.Nullable;

/** {@code baton shell}. */
public final class ShellClient {
  private ShellClient() {}

  /** Runs the command or, without one, standard input. False if a scripted command failed. */
  public static boolean run(Launch launch, @Nullable String command) throws IOException {
    try (RemoteShell shell = RemoteShell.find(launch)) {
      if (command != null) {
        return isExit(command) || shell.execute(command, System.out, System.err);
      }
      if (isInteractive()) {
        Prompt.run(shell, launch.localStateDirectory().resolve("baton-shell.history"));
        return true;
      }
      BufferedReader script = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      boolean succeeded = true;
      for (String line = script.readLine();
          line != null && !isExit(line);
          line = script.readLine()) {
        succeeded &= shell.execute(line, System.out, System.err);
      }
      return succeeded;
    }
  }

  // bin/baton sets jdk.console, so on every Java version there is a console only on a terminal.
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isInteractive() {
    return System.console() != null;
  }

  static boolean isExit(String line) {
    return line.strip().equals("exit") || line.strip().equals("quit");
  }
}
