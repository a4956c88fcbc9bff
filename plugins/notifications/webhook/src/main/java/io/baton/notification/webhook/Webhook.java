package io.baton.notification.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.core.event.Event;
import io.baton.logger.json.format.EventJson;
import io.baton.logger.json.format.JsonObject;
import io.baton.notification.delivery.Channel;
import io.baton.notification.delivery.Notice;
import io.baton.notification.delivery.Numbers;
import io.baton.notification.delivery.RefusedException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.LinkedHashMap;
import java.util.Map;

/** One URL. Its path and headers are often secrets, so errors name only its host. */
final class Webhook implements Channel {
  private static final int MAX_VALUE_CHARS = 16_384;

  private final URI url;
  private final int timeoutMillis;
  private final Map<String, String> headers = new LinkedHashMap<>();

  Webhook(Settings settings) throws BatonException {
    url = url(settings);
    timeoutMillis = (int) Numbers.timeout(settings).toMillis();
    headers.put("Content-Type", "application/json");
    headers.put("User-Agent", "Baton");
    for (Settings header : settings.children("header")) {
      String name = header.requiredText("name");
      String value = header.requiredText("value");
      if (!name.matches("[-\\w]+") || !value.matches("[ -~]*")) {
        throw header.invalid("needs a 'name' such as X-Token, and a 'value' of printable ASCII");
      }
      headers.put(name, value);
    }
  }

  private static URI url(Settings settings) throws BatonException {
    String problem =
        "needs a 'url' such as https://HOST/PATH. A login goes in an Authorization <header>";
    try {
      var url = new URI(settings.text("url", ""));
      boolean web = "http".equals(url.getScheme()) || "https".equals(url.getScheme());
      if (!web || url.getHost() == null || url.getUserInfo() != null || url.getPort() > 65_535) {
        throw settings.invalid(problem);
      }
      return url;
    } catch (URISyntaxException e) {
      throw settings.invalid(problem);
    }
  }

  @Override
  public void send(Notice notice) throws IOException {
    Event event = notice.event();
    String more = notice.repeats() == 0 ? "" : " (" + notice.repeats() + " more)";
    JsonObject body =
        EventJson.of(event, MAX_VALUE_CHARS)
            .put("count", Math.max(1, notice.repeats()))
            .put("text", event.type() + " in " + event.instanceId() + more);
    String failed = "the webhook at " + url.getAuthority();
    int status;
    try {
      status = post(body.toString().getBytes(UTF_8));
    } catch (IOException e) {
      throw new IOException(failed + " failed: " + e.toString().replace(url.toString(), "URL"));
    }
    if (status / 100 != 2) {
      String answer = failed + " answered with status " + status;
      boolean passing = status / 100 == 5 || status == 408 || status == 429;
      throw passing ? new IOException(answer) : new RefusedException(answer);
    }
  }

  // On Java 17 an HttpClient cannot be closed, and its thread would outlive the module.
  private int post(byte[] body) throws IOException {
    var connection = (HttpURLConnection) url.toURL().openConnection();
    try {
      connection.setRequestMethod("POST");
      connection.setInstanceFollowRedirects(false);
      connection.setConnectTimeout(timeoutMillis);
      connection.setReadTimeout(timeoutMillis);
      headers.forEach(connection::setRequestProperty);
      connection.setRequestProperty("Connection", "close");
      connection.setDoOutput(true);
      connection.setFixedLengthStreamingMode(body.length);
      try (OutputStream out = connection.getOutputStream()) {
        out.write(body);
      }
      return connection.getResponseCode();
    } finally {
      connection.disconnect();
    }
  }
}
