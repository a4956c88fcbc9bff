package io.baton.logger.json.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.core.event.EventType;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EventChoiceTest {
  private static Set<EventType> chosen(String name, String value) throws BatonException {
    return EventChoice.of(Settings.of("logger", Map.of(name, value)));
  }

  @Test
  void choosesByNameOrLevel() throws BatonException {
    assertThat(chosen("events", "Query, debug_message"))
        .containsExactly(EventType.QUERY_EXECUTED, EventType.DEBUG_MESSAGE);
    assertThat(chosen("level", "warning"))
        .contains(EventType.DB_ERROR, EventType.DB_WARNING)
        .doesNotContain(EventType.QUERY_EXECUTED);
  }

  @Test
  void unknownNameListsTheKnownOnes() {
    assertThatThrownBy(() -> chosen("events", "db_eror")).hasMessageContaining("db_error");
    assertThatThrownBy(() -> chosen("level", "loud")).hasMessageContaining("warning or error");
  }
}
