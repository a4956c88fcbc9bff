package io.baton.rudiments;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file mode, written as {@code ls -l} shows it: {@code rw-------}. Immutable. */
public final class Permissions {
  private static final Pattern FORM =
      Pattern.compile("[-d]?([r-][w-][xsS-][r-][w-][xsS-][r-][w-][xtT-])");
  private static final int OWNER_READ = 0x100;
  private static final int SET_USER_ID = 0x800;

  private final String text;

  private Permissions(String text) {
    this.text = text;
  }

  /**
   * Reads the nine letters, with or without the file type's letter before them.
   *
   * @throws IllegalArgumentException if the text has another form
   */
  public static Permissions parse(String text) {
    Matcher letters = FORM.matcher(text);
    if (!letters.matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a file mode such as rw-r-----");
    }
    return new Permissions(letters.group(1));
  }

  /** The number that {@code chmod} takes, with the set-id and sticky bits. */
  public int mode() {
    int mode = 0;
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (Character.isLowerCase(letter)) {
        mode |= OWNER_READ >> i;
      }
      if ("sStT".indexOf(letter) >= 0) {
        mode |= SET_USER_ID >> (i / 3);
      }
    }
    return mode;
  }

  /**
   * Opens a file to append to. One that has to be created gets this mode whatever the umask, on
   * file systems that have modes, and is at no moment more open than that.
   */
  public FileChannel append(Path file) throws IOException {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
    FileChannel created;
    try {
      created =
          FileChannel.open(
              file,
              Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.APPEND),
              PosixFilePermissions.asFileAttribute(Set.of()));
    } catch (FileAlreadyExistsException e) {
      return FileChannel.open(file, StandardOpenOption.APPEND);
    }
    try {
      Files.setAttribute(file, "unix:mode", mode());
      return created;
    } catch (IOException e) {
      Quietly.close(created);
      throw e;
    }
  }

  @Override
  public String toString() {
    return text;
  }
}
