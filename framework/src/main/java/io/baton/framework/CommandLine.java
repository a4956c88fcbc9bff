package io.baton.framework;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The arguments of {@code baton}, with options named without their dashes. */
record CommandLine(Command command, Map<String, String> options) {
  static final String USAGE =
      """
      Usage:
        baton serve [-config LIST] [-id ID] [-localstatedir DIR]
        baton check [-config LIST] [-id ID] [-localstatedir DIR]
        baton shell [-command LINE] [-id ID] [-localstatedir DIR]
        baton pwdenc [-config LIST] -id ID -pwdencid ENCID -password TEXT [-binary]
        baton -help | -version

      Commands:
        serve  Serve every enabled instance, or the one named, until SIGTERM or Ctrl-C.
        check  Validate the configuration without binding or connecting.
        shell  Open the shell of a running server.
        pwdenc Print a password's stored form; -binary for raw bytes. Also bin/sqlr-pwdenc.

      Options, written -name value or --name=value:
        -config LIST        Configuration files and dir://FOLDERs, separated by commas.
                            Default: conf/sqlrelay.conf and conf/sqlrelay.conf.d in the package.
        -id ID              The instance. For shell, needed only if several servers are running.
        -localstatedir DIR  Where sockets, caches and the demo database go. Default: var in the
                            package or, if that is read-only, ~/.local/state/baton.
        -command LINE       Run one shell command and exit, non-zero if it failed.

      Environment:
        JAVA_HOME              The Java to run on, 17 or later.
        JAVA_OPTS, BATON_OPTS  JVM options, such as -Xmx256m or -Dbaton.log.level=debug.
      """;

  enum Command {
    SERVE,
    CHECK,
    SHELL,
    PWDENC,
    HELP,
    VERSION
  }

  @Nullable String option(String name) {
    return options.get(name);
  }

  static CommandLine parse(List<String> arguments) throws LaunchException {
    Deque<String> words = new ArrayDeque<>(arguments);
    if (words.isEmpty()) {
      throw new LaunchException("name a command: serve, check or shell.");
    }
    String commandName = words.remove();
    Command command = command(commandName);
    if (command == Command.HELP || command == Command.VERSION) {
      return new CommandLine(command, Map.of());
    }
    List<String> known =
        command == Command.PWDENC
            ? List.of("config", "id", "localstatedir", "pwdencid", "password", "binary")
            : List.of(command == Command.SHELL ? "command" : "config", "id", "localstatedir");
    Map<String, String> options = new HashMap<>();
    while (!words.isEmpty()) {
      String word = words.remove();
      if (!word.startsWith("-")) {
        throw new LaunchException(
            "unexpected argument '%s'. Put quotes around a value that has spaces.".formatted(word));
      }
      String[] parts = word.substring(word.startsWith("--") ? 2 : 1).split("=", 2);
      String name = parts[0];
      if (name.equals("help") || name.equals("h") || name.equals("version")) {
        return new CommandLine(command("-" + name), Map.of());
      }
      if (!known.contains(name)) {
        throw new LaunchException(
            "unknown option '%s'. The options of %s are -%s."
                .formatted(word, commandName, String.join(", -", known)));
      }
      String value =
          name.equals("binary") ? "yes" : parts.length == 2 ? parts[1] : nextValue(words);
      if (value.isEmpty()) {
        throw new LaunchException(
            "-%s needs a value. Write one that starts with a dash as --%s=VALUE."
                .formatted(name, name));
      }
      // As in SQL Relay, the first occurrence wins.
      options.putIfAbsent(name, value);
    }
    return new CommandLine(command, Map.copyOf(options));
  }

  private static String nextValue(Deque<String> words) {
    return words.isEmpty() || words.element().startsWith("-") ? "" : words.remove();
  }

  private static Command command(String word) throws LaunchException {
    return switch (word) {
      case "serve" -> Command.SERVE;
      case "check" -> Command.CHECK;
      case "shell" -> Command.SHELL;
      case "pwdenc" -> Command.PWDENC;
      case "help", "-help", "--help", "-h" -> Command.HELP;
      case "-version", "--version" -> Command.VERSION;
      default ->
          throw new LaunchException(
              "unknown command '%s'. Start with serve, check or shell.".formatted(word));
    };
  }
}
