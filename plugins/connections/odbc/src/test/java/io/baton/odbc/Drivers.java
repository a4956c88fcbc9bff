package io.baton.odbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;
import java.util.stream.Stream;

/** Debian's ODBC drivers, which the tests name by file so that no odbc.ini plays a part. */
final class Drivers {
  private Drivers() {}

  /** The start of a connect string, with further text for the driver. */
  static String keys(String file, String debianPackage, String further) throws IOException {
    Prerequisites.program("isql", "unixodbc");
    try (Stream<Path> folders = Files.list(Path.of("/usr/lib"))) {
      Optional<Path> driver =
          folders.map(folder -> folder.resolve("odbc/" + file)).filter(Files::exists).findFirst();
      Prerequisites.require(driver.isPresent(), file + " (Debian package " + debianPackage + ")");
      return "driver=" + driver.orElseThrow() + ";driverconnect=" + base64(further) + ";";
    }
  }

  static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }
}
