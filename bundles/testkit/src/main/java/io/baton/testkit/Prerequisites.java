package io.baton.testkit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Skips a test whose outside program is absent, or fails it if the environment has CI=true. */
public final class Prerequisites {
  private Prerequisites() {}

  /** {@code what} names the thing and how to get it: "isql (Debian package unixodbc)". */
  public static void require(boolean present, String what) {
    if (!present) {
      missing(what, "true".equals(System.getenv("CI")));
    }
  }

  static void missing(String what, boolean inCi) {
    String message = "This test needs " + what + ", which is not installed.";
    if (inCi) {
      throw new AssertionError(message);
    }
    // Maven does not show why a test was skipped.
    System.err.println("Skipped: " + message);
    Assumptions.abort(message);
  }

  /** Finds a program on the PATH or in the given folders. */
  public static Path program(String name, String debianPackage, String... otherFolders) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    Optional<Path> found =
        Stream.concat(Stream.of(path.split(File.pathSeparator)), Stream.of(otherFolders))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name + " (Debian package " + debianPackage + ")");
    return found.orElseThrow();
  }
}
