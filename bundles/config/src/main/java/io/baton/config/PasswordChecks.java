package io.baton.config;

import io.baton.core.Settings;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Warns of passwords that refer to a file or an encryption that is not there. */
final class PasswordChecks {
  private final InstanceConfig instance;
  private final Report report;

  private PasswordChecks(InstanceConfig instance, Report report) {
    this.instance = instance;
    this.report = report;
  }

  static void run(InstanceConfig instance, Report report) {
    var checks = new PasswordChecks(instance, report);
    for (ConnectionConfig connection : instance.connections()) {
      checks.check(connection.settings(), connection.connectString().text("password", ""));
    }
    for (ModuleConfig auth : instance.modules("auth")) {
      for (Settings user : auth.settings().children("user")) {
        checks.check(user, user.text("password", ""));
      }
    }
  }

  private void check(Settings tag, String password) {
    if (password.length() > 2
        && password.startsWith("[")
        && password.endsWith("]")
        && !exists(password.substring(1, password.length() - 1))) {
      // The name is not shown: without the file, it is the password.
      report.warning(
          tag.origin(),
          "The password file that this <%s> names in brackets is not in the working directory%s. Create it, or correct the name or 'passwordpath'."
              .formatted(
                  tag.tag(),
                  instance.passwordPath() == null ? "" : " or in " + instance.passwordPath()));
    }
    String encryption = tag.text("passwordencryptionid", "");
    if (!encryption.isEmpty()
        && instance.modules("passwordencryption").stream()
            .noneMatch(module -> module.settings().text("id", "").equals(encryption))) {
      report.warning(
          tag.origin(),
          "No <passwordencryption> has the id '%s', so this password cannot be used. Define it, or correct 'passwordencryptionid'."
              .formatted(encryption));
    }
  }

  private boolean exists(String name) {
    try {
      Path folder = instance.passwordPath();
      return Files.exists(Path.of(name))
          || (folder != null && Files.exists(Path.of(folder.toString(), name)));
    } catch (InvalidPathException notAFileName) {
      return false;
    }
  }
}
