package io.baton.shell;

import io.baton.framework.api.PluginFolder;
import io.baton.framework.api.PluginStatus;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.osgi.framework.Bundle;

/**
 * Gogo's bundle commands return their complaints as ordinary text. These wrappers turn that into
 * failure, so that a script can rely on the exit status.
 */
final class CheckedCommands {
  private final BundleConverter bundles;
  private final PluginFolder folder;

  CheckedCommands(BundleConverter bundles, PluginFolder folder) {
    this.bundles = bundles;
    this.folder = folder;
  }

  void addTo(CommandSession session) {
    Predicate<String> anyText = text -> !text.isBlank();
    for (String name : List.of("start", "stop", "uninstall")) {
      wrap(session, name, this::requireBundles, anyText);
    }
    wrap(session, "update", this::requireSoundJar, anyText);
    wrap(session, "headers", this::requireBundles, text -> false);
    wrap(session, "refresh", this::requireSomeBundle, anyText);
    wrap(session, "install", arguments -> {}, text -> !text.startsWith("Bundle ID"));
    wrap(session, "help", arguments -> {}, text -> text.startsWith("No methods found"));
  }

  private static void wrap(
      CommandSession session,
      String name,
      Consumer<List<Object>> precondition,
      Predicate<String> isComplaint) {
    if (!(session.get("felix:" + name) instanceof Function command)) {
      return;
    }
    Function checked =
        (caller, arguments) -> {
          precondition.accept(arguments);
          Object result = command.execute(caller, arguments);
          if (result instanceof String text && isComplaint.test(text)) {
            throw new CommandException(text.strip());
          }
          return result;
        };
    // Gogo looks for a session variable before it looks for a command.
    session.put(name, checked);
    session.put("felix:" + name, checked);
  }

  private void requireBundles(List<Object> arguments) {
    for (Object argument : arguments) {
      if (BundleConverter.isId(argument) && bundles.find(argument) == null) {
        throw new CommandException(
            "No bundle has the id %s. A replaced plugin gets a new one; 'lb' lists them."
                .formatted(argument));
      }
    }
  }

  private void requireSomeBundle(List<Object> arguments) {
    if (arguments.isEmpty()) {
      throw new CommandException("Name at least one bundle by its id; 'lb' lists them.");
    }
    requireBundles(arguments);
  }

  /** Felix stops a bundle before it reads the jar, which a broken jar is not worth. */
  private void requireSoundJar(List<Object> arguments) {
    requireBundles(arguments);
    Bundle bundle = arguments.isEmpty() ? null : bundles.find(arguments.get(0));
    for (PluginStatus jar : folder.plugins()) {
      if (bundle == null || jar.bundleId() != bundle.getBundleId()) {
        continue;
      }
      if (arguments.size() > 1) {
        throw new CommandException(
            "Plugins run from %s. Copy the new jar there instead.".formatted(folder.directory()));
      }
      if (!jar.problem().isEmpty()) {
        throw new CommandException(
            "Not updating from %s: %s.".formatted(jar.fileName(), jar.problem()));
      }
    }
  }
}
