package io.baton.server;

import io.baton.core.BatonException;
import io.baton.core.Login;
import io.baton.core.Settings;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The login in a tag. A password written {@code [name]} is read from that file at each use. */
record StoredLogin(Settings tag, @Nullable Path passwordPath) implements Login {
  private static final Pattern FINAL_LINE_END = Pattern.compile("(\r\n|\n\r|\n|\r)\\z");

  @Override
  public String user() {
    return tag.text("user", "");
  }

  @Override
  public String password() throws BatonException {
    String encryption = tag.text("passwordencryptionid", "");
    if (!encryption.isEmpty()) {
      throw tag.invalid(
          "needs the password encryption '%s', which is not supported. Use a [file] password instead"
              .formatted(encryption));
    }
    String written = tag.text("password", "");
    if (written.length() <= 2 || !written.startsWith("[") || !written.endsWith("]")) {
      return written;
    }
    String name = written.substring(1, written.length() - 1);
    return read(Path.of(""), name)
        .or(() -> Optional.ofNullable(passwordPath).flatMap(folder -> read(folder, name)))
        .orElse(written);
  }

  private static Optional<String> read(Path folder, String name) {
    try {
      String text = Utf8.decode(Files.readAllBytes(folder.resolve(name)));
      String withoutMark = text.startsWith("\uFEFF") ? text.substring(1) : text;
      return Optional.of(FINAL_LINE_END.matcher(withoutMark).replaceFirst(""));
    } catch (IOException | InvalidPathException notAFile) {
      return Optional.empty();
    }
  }
}
