package io.baton.notification.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.Settings;
import io.baton.notification.delivery.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LetterTest {
  private static Letter letter(Map<String, String> recipient, String query) {
    Settings event = Settings.of("event", Map.of("subject", "of the event"));
    return Letter.of(new Notice(event, Rig.error(query), 0), Settings.of("recipient", recipient));
  }

  @Test
  void templateIsReadAtEachSendAndFallsBackToTheDefault(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("template");
    Map<String, String> recipient = Map.of("template", file.toString());
    assertThat(letter(recipient, "q").body())
        .startsWith("SQL Relay Notification\n\nEvent          : DB_ERROR\n")
        .endsWith("User           : \nQuery          : \nq\n");
    Files.writeString(file, "a@b @x@ @eventinfo@|@user@|@count@|@query@");
    assertThat(letter(recipient, "$1 @pid@"))
        .isEqualTo(new Letter("of the event", "a@b @x@ it failed||1|$1 @pid@\n"));
    Files.writeString(file, "x".repeat((1 << 20) + 1));
    assertThat(letter(recipient, "q").body()).startsWith("SQL Relay Notification");
  }

  @Property(seed = "4", tries = 200)
  void anyQueryIsKeptInTheBodyAndIsOneLineInTheSubject(@ForAll String text) {
    String query = "@event@\n=?utf-8?q?=0A?=" + text;
    Letter letter = letter(Map.of("subject", "@query@"), query);
    assertThat(letter.subject())
        .startsWith("@event@ ")
        .doesNotContainPattern("\\R|=\\?")
        .hasSizeLessThan(210);
    assertThat(letter.body()).endsWith(query + "\n");
  }
}
