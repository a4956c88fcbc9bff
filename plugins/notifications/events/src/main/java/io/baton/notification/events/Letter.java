package io.baton.notification.events;

import io.baton.core.Settings;
import io.baton.notification.delivery.Notice;
import io.baton.rudiments.BoundedInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A notice as mail. The subject is one short line, whatever was substituted into it. */
record Letter(String subject, String body) {
  private static final System.Logger LOG = System.getLogger(Letter.class.getName());
  private static final String SUBJECT = "SQL Relay Notification: @event@";
  private static final String BODY =
      """
      SQL Relay Notification

      Event          : @event@
      Event Info     : @eventinfo@
      Date           : @datetime@
      Host Name      : @hostname@
      Instance       : @instance@
      Process Id     : @pid@
      Client Address : @clientaddr@
      Client Info    : @clientinfo@
      User           : @user@
      Query          :\s
      @query@
      """;
  private static final int MAX_SUBJECT_CHARS = 200;
  private static final int MAX_TEMPLATE_BYTES = 1 << 20;
  private static final Duration TEMPLATE_TIMEOUT = Duration.ofSeconds(5);
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

  static Letter of(Notice notice, Settings recipient) {
    String subject = setting("subject", recipient, notice).orElse(SUBJECT);
    String body = setting("template", recipient, notice).map(Letter::read).orElse(BODY);
    subject = headerText(Substitutions.apply(subject, notice));
    body = Substitutions.apply(body, notice);
    body += body.endsWith("\n") ? "" : "\n";
    if (notice.repeats() == 0) {
      return new Letter(subject, body);
    }
    String count = notice.repeats() + (notice.repeats() == 1 ? " more time" : " more times");
    return new Letter(
        subject + " (" + count + ")",
        body
            + "\nThis event happened "
            + count
            + " since the last message. Above is the latest.\n");
  }

  private static Optional<String> setting(String name, Settings recipient, Notice notice) {
    return Stream.of(recipient, notice.tag())
        .map(tag -> tag.text(name, ""))
        .filter(text -> !text.isEmpty())
        .findFirst();
  }

  /** "=?" would begin an encoded word, which a mail reader could decode to anything. */
  private static String headerText(String text) {
    String line = CONTROLS.matcher(text).replaceAll(" ").replace("=?", "= ?");
    return line.length() > MAX_SUBJECT_CHARS ? line.substring(0, MAX_SUBJECT_CHARS) + "..." : line;
  }

  private static String read(String template) {
    String problem = "it is not a regular file";
    Path file = Path.of(template);
    if (Files.isRegularFile(file)) {
      try (var input = new BoundedInput(Files.newInputStream(file))) {
        BoundedInput.Result result = input.readAll(MAX_TEMPLATE_BYTES, TEMPLATE_TIMEOUT);
        if (result.outcome() == BoundedInput.Outcome.COMPLETE) {
          return result.text();
        }
        problem = "it is over 1 MiB, or took too long to read";
      } catch (IOException e) {
        problem = e.toString();
      }
    }
    LOG.log(
        System.Logger.Level.WARNING,
        "Using the default mail template in place of " + template + ": " + problem + ".");
    return BODY;
  }
}
