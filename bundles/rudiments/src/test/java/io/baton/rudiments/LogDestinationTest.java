package io.baton.rudiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogDestinationTest {
  @TempDir Path folder;

  private LogDestination log(Map<String, String> attributes) {
    return LogDestination.file(folder, "log", attributes, IllegalStateException::new);
  }

  @Test
  void rotatesBetweenEntriesAndKeepsOnlySoMany() throws IOException {
    Map<String, String> small = Map.of("maxsize", "5", "keep", "2", "perms", "rw-rw-rw-");
    try (LogDestination first = log(small);
        LogDestination second = log(small)) {
      assertThat(folder).isEmptyDirectory();
      for (int i = 1; i <= 7; i++) {
        LogDestination log = i % 3 == 0 ? second : first;
        log.write(i + "\n");
        log.flush();
      }
    }
    assertThat(folder.resolve("log")).hasContent("7\n");
    assertThat(folder.resolve("log.1")).hasContent("5\n6\n");
    assertThat(folder.resolve("log.2")).hasContent("3\n4\n");
    assertThat(folder.resolve("log.3")).doesNotExist();
    assertThat(Files.getPosixFilePermissions(folder.resolve("log")))
        .isEqualTo(PosixFilePermissions.fromString("rw-rw-rw-"));
  }

  @Test
  void followsItsNameToAnotherFile() throws IOException {
    try (LogDestination log = log(Map.of())) {
      log.write("old\n");
      log.flush();
      Files.move(folder.resolve("log"), folder.resolve("moved"));
      Files.writeString(folder.resolve("log"), "fresh\n");
      log.write("new\n");
    }
    assertThat(folder.resolve("moved")).hasContent("old\n");
    assertThat(folder.resolve("log")).hasContent("fresh\nnew\n");
  }

  @Test
  void reportsAFailureAndRecovers() throws IOException {
    Path obstacle = Files.createFile(folder.resolve("in"));
    try (LogDestination log = log(Map.of("path", "in/log"))) {
      assertThatThrownBy(log::flush).hasMessageContaining("Cannot write the log");
      Files.delete(obstacle);
      log.write("back\n");
    }
    assertThat(folder.resolve("in/log")).hasContent("back\n");
  }

  @ParameterizedTest
  @CsvSource({"maxsize,big", "maxsize,-1", "keep,-1", "perms,600", "path,logs/"})
  void badAttributeIsNamed(String name, String value) {
    assertThatThrownBy(() -> log(Map.of(name, value))).hasMessageContaining("'" + name + "'");
  }
}
