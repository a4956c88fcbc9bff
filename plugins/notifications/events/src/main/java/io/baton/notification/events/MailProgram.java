package io.baton.notification.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.notification.delivery.Numbers;
import io.baton.rudiments.BoundedInput;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Runs {@code mail -s SUBJECT ADDRESS} with the body as its input, and no shell between. */
final class MailProgram implements MailTransport {
  private static final int MAX_OUTPUT_BYTES = 1024;
  private static final Duration GLANCE = Duration.ofMillis(100);

  /** Some mail programs run a line that starts with a tilde, and stop at one that is a dot. */
  private static final Pattern COMMAND_LINE = Pattern.compile("(?m)^(?=~|\\.$)");

  private final String agent;
  private final String address;
  private final Duration timeout;

  MailProgram(Settings transport, Settings recipient) throws BatonException {
    agent = transport.text("agent").filter(name -> !name.isEmpty()).orElse("mail");
    timeout = Numbers.timeout(transport);
    address = recipient.requiredText("address").strip();
    if (!address.matches("[^-|/\\p{Cc}]\\P{Cc}*")) {
      throw recipient.invalid("has an 'address' that is not a mail address");
    }
  }

  @Override
  public void send(Letter letter) throws IOException {
    // Writing to a pipe could block for ever. Only its owner can read this file.
    Path body = Files.createTempFile("baton-mail", ".txt");
    try {
      Files.write(body, COMMAND_LINE.matcher(letter.body()).replaceAll(" ").getBytes(UTF_8));
      Process process = start(letter.subject(), body);
      try (var output = new BoundedInput(process.getInputStream())) {
        finish(process, output);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("'" + agent + "' was stopped as the module closed");
      } finally {
        process.destroyForcibly();
      }
    } finally {
      Files.deleteIfExists(body);
    }
  }

  private Process start(String subject, Path body) throws IOException {
    try {
      return new ProcessBuilder(agent, "-s", subject, address)
          .redirectInput(body.toFile())
          .redirectErrorStream(true)
          .start();
    } catch (IOException e) {
      throw new IOException(
          e.getMessage() + ". Install it, or give a <transport> an 'agent' or an smtp:// 'url'", e);
    }
  }

  /** Waits for the program and not for its output, which a child that it leaves may hold open. */
  private void finish(Process process, BoundedInput output)
      throws IOException, InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    var said = new StringBuilder();
    boolean exited;
    do {
      exited = !process.isAlive();
      if (!exited && System.nanoTime() - deadline > 0) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        throw new IOException("'" + agent + "' did not finish in " + timeout.toMillis() + " ms");
      }
      BoundedInput.Result part = output.readAll(MAX_OUTPUT_BYTES, GLANCE);
      said.append(said.length() < MAX_OUTPUT_BYTES ? part.text() : "");
      if (part.outcome() == BoundedInput.Outcome.COMPLETE) {
        exited = process.waitFor(GLANCE.toMillis(), TimeUnit.MILLISECONDS);
      }
    } while (!exited);
    if (process.exitValue() != 0) {
      throw new IOException(
          "'%s' ended with status %d for %s: %s"
              .formatted(
                  agent, process.exitValue(), address, said.toString().strip().replace('\n', ' ')));
    }
  }
}
