package io.baton.passwordencryptions;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A key or a stored password: hexadecimal in the configuration, or in a file written {@code
 * [name]}.
 */
final class SecretBytes {
  private final ModuleContext context;
  private final Settings settings;
  private final String prefix;

  /** The prefix, {@code key} or {@code cred}, starts the attributes that say where files are. */
  SecretBytes(ModuleContext context, String prefix) {
    this.context = context;
    this.settings = context.settings();
    this.prefix = prefix;
  }

  static boolean isFileName(String written) {
    return written.length() > 2 && written.startsWith("[") && written.endsWith("]");
  }

  byte[] read(String written) throws BatonException {
    if (!isFileName(written)) {
      return fromHex(written);
    }
    String name = written.substring(1, written.length() - 1);
    var isBinaryByName = new LinkedHashMap<String, Boolean>();
    isBinaryByName.put(name, settings.flag(prefix + "bin", false));
    settings
        .text(prefix + "binext")
        .ifPresent(extension -> isBinaryByName.put(name + "." + extension, true));
    settings
        .text(prefix + "hexext")
        .ifPresent(extension -> isBinaryByName.put(name + "." + extension, false));
    var folders = new ArrayList<>(List.of(Path.of("")));
    settings.text(prefix + "path").map(Path::of).ifPresent(folders::add);
    context.passwordPath().ifPresent(folders::add);
    for (Map.Entry<String, Boolean> candidate : isBinaryByName.entrySet()) {
      for (Path folder : folders) {
        try {
          byte[] bytes = Files.readAllBytes(folder.resolve(candidate.getKey()));
          return candidate.getValue() ? bytes : fromHex(new String(bytes, UTF_8));
        } catch (IOException notHere) {
          // Try the next place.
        }
      }
    }
    throw settings.invalid("cannot read the file '" + name + "'. Put it in '" + prefix + "path'");
  }

  private byte[] fromHex(String text) throws BatonException {
    try {
      return HexFormat.of().parseHex(text.replace("\uFEFF", "").strip());
    } catch (IllegalArgumentException e) {
      throw settings.invalid(
          "was given a value that is not hexadecimal. For raw bytes set '" + prefix + "bin'");
    }
  }
}
