package io.baton.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs other programs to their end. */
public final class Programs {
  /** What a program printed, on both streams, and how it ended. */
  public record Outcome(int exit, String output) {}

  private Programs() {}

  public static Outcome run(Path directory, List<String> command) {
    return run(new ProcessBuilder(command).directory(directory.toFile()));
  }

  public static Outcome run(ProcessBuilder builder) {
    try {
      Path log = Files.createTempFile(Scratch.root(), "output", ".txt");
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      process.getOutputStream().close();
      if (!process.waitFor(120, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        throw new IllegalStateException(
            builder.command() + " did not end: " + Files.readString(log));
      }
      return new Outcome(process.exitValue(), new String(Files.readAllBytes(log), UTF_8));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The output of a program that must succeed. */
  public static String output(String... command) {
    Outcome outcome = run(Scratch.root(), List.of(command));
    assertThat(outcome.exit()).as(outcome.output()).isZero();
    return outcome.output();
  }
}
