package io.baton.logger.json.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JsonObjectTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Property(seed = "4", tries = 300)
  void anyTextComesBackFromOneLine(@ForAll String text) throws IOException {
    String value = "\"\\\n\r\u2028\0@event@" + text;
    String line = new JsonObject().put("a", value).put("b", 1).toString();
    assertThat(line).doesNotContainPattern("\\R");
    assertThat(JSON.readTree(line.getBytes(UTF_8)).get("a").asText()).isEqualTo(value);
  }

  @Test
  void bytesThatAreNotUtf8AreReplaced() {
    String text = Utf8.decode(new byte[] {'a', (byte) 0xE9});
    assertThat(new JsonObject().put("a", text).toString()).isEqualTo("{\"a\":\"a\uFFFD\"}");
  }
}
