package io.baton.framework;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchDirectoryTest {
  @TempDir Path parent;

  @Test
  void isPrivateAndGoneWhenClosed() throws IOException {
    try (ScratchDirectory scratch = ScratchDirectory.create(parent, "x-")) {
      Files.createDirectories(scratch.path().resolve("a/b"));
      assertThat(Files.getPosixFilePermissions(scratch.path()))
          .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }
    assertThat(parent).isEmptyDirectory();
  }

  @Test
  void removesOnlyTheFoldersOfDeadProcesses() throws IOException {
    Path abandoned = Files.createDirectory(parent.resolve("x-dead"));
    Files.createFile(abandoned.resolve("lock"));
    Path unrelated = Files.createDirectory(parent.resolve("x-notes"));

    try (ScratchDirectory first = ScratchDirectory.create(parent, "x-");
        ScratchDirectory second = ScratchDirectory.create(parent, "x-")) {
      assertThat(parent.toFile().listFiles())
          .containsExactlyInAnyOrder(
              unrelated.toFile(), first.path().toFile(), second.path().toFile());
    }
  }
}
