package io.baton.notification.webhook;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.Settings;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookTest {
  @ParameterizedTest
  @ValueSource(strings = {"", "file:///hush", "http://me:hush@127.0.0.1/", "http:// hush"})
  void badUrlIsRefusedWithoutBeingRepeated(String url) {
    assertThatThrownBy(() -> new Webhook(Settings.of("notification", Map.of("url", url))))
        .hasMessageContaining("'url'")
        .hasMessageNotContaining("hush");
  }
}
