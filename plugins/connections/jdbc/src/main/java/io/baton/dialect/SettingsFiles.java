package io.baton.dialect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** The files in which a vendor's client library looks up servers. */
public final class SettingsFiles {
  private static final int MAX_BYTES = 16 << 20;

  private SettingsFiles() {}

  /** Those of the candidates that exist. If none does, the instance waits for one. */
  public static List<Path> existing(List<Path> candidates, String what, Surroundings surroundings)
      throws BatonException {
    List<Path> found = candidates.stream().filter(Files::isRegularFile).distinct().toList();
    if (found.isEmpty()) {
      surroundings.retryWhenPresent(candidates);
      throw new BatonException(
          ErrorNumbers.MODULE_UNAVAILABLE,
          "There is no file in which to look up %s (tried %s). Put it in place, or give the keys 'host' and 'port'."
              .formatted(
                  what, candidates.stream().map(Path::toString).collect(Collectors.joining(", "))));
    }
    return found;
  }

  /** A file's lines, from UTF-8, Latin-1 or, with a byte-order mark, UTF-16. */
  public static List<String> lines(Path file) throws BatonException {
    byte[] bytes;
    try (InputStream content = Files.newInputStream(file)) {
      bytes = content.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new IOException("it is larger than 16 MiB");
      }
    } catch (IOException e) {
      throw new BatonException(ErrorNumbers.BAD_SETTING, "Cannot read " + file + ": " + e);
    }
    String latin = new String(bytes, ISO_8859_1);
    String text = Utf8.decode(bytes);
    if (latin.startsWith("\u00ff\u00fe") || latin.startsWith("\u00fe\u00ff")) {
      text = new String(bytes, UTF_16);
    } else if (!Utf8.isValid(text)) {
      text = latin;
    }
    if (text.indexOf(0) >= 0) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING, file + " is not plain text. Save it as UTF-8.");
    }
    return text.replace("\uFEFF", "").replace('\u00a0', ' ').lines().toList();
  }
}
