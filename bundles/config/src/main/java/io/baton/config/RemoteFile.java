package io.baton.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.rudiments.Utf8;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Downloads an http or https location. No message holds its credentials or its query. */
final class RemoteFile {
  private static final Pattern URL =
      Pattern.compile("(?is)(https?://)(?:\\[([^\\]]*)\\]@|([^/]*)@)?(.*)");
  private static final int MAX_CREDENTIALS_SIZE = 4096;

  /** The message is the reason, and is safe to show. */
  static final class UnavailableException extends Exception {
    private static final long serialVersionUID = 1L;

    UnavailableException(String reason) {
      super(reason);
    }
  }

  private RemoteFile() {}

  static boolean handles(String location) {
    return URL.matcher(location).matches();
  }

  /** Any location, without the parts of a URL that may be secret. */
  static String redact(String location) {
    return location.contains("://")
        ? location.replaceFirst("(?s)://.*@", "://").replaceFirst("(?s)\\?.*", "")
        : location;
  }

  /** Stops soon after {@link FileText#MAX_SIZE}. The timeout applies to each phase. */
  static byte[] fetch(String location, Duration timeout) throws UnavailableException {
    try {
      HttpURLConnection http = request(location);
      http.setConnectTimeout((int) timeout.toMillis());
      http.setReadTimeout((int) timeout.toMillis());
      try {
        return body(http, timeout);
      } finally {
        http.disconnect();
      }
    } catch (IOException | RuntimeException failure) {
      throw new UnavailableException(reason(failure));
    }
  }

  private static HttpURLConnection request(String location)
      throws IOException, UnavailableException {
    Matcher url = URL.matcher(location);
    URI uri = url.matches() ? URI.create(url.group(1) + url.group(4).replace(" ", "%20")) : null;
    // With no host, the JDK would ask this machine.
    if (uri == null || uri.getRawAuthority() == null) {
      throw new IllegalArgumentException();
    }
    var http = (HttpURLConnection) uri.toURL().openConnection();
    String credentials = credentials(url.group(2), url.group(3));
    if (credentials != null) {
      http.setRequestProperty(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(Utf8.encode(credentials)));
    }
    return http;
  }

  private static @Nullable String credentials(@Nullable String file, @Nullable String inline)
      throws UnavailableException {
    if (file == null) {
      return inline == null ? null : percentDecoded(inline);
    }
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      String text = FileText.normalize(Utf8.decode(in.readNBytes(MAX_CREDENTIALS_SIZE)));
      return text.lines().findFirst().orElse("");
    } catch (IOException | InvalidPathException unreadable) {
      throw new UnavailableException("its credentials file " + file + " cannot be read");
    }
  }

  private static String percentDecoded(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException literalPercent) {
      return text;
    }
  }

  private static byte[] body(HttpURLConnection http, Duration timeout)
      throws IOException, UnavailableException {
    if (http.getResponseCode() != HttpURLConnection.HTTP_OK) {
      throw new UnavailableException("the server answered with status " + http.getResponseCode());
    }
    long deadline = System.nanoTime() + timeout.toNanos();
    var body = new ByteArrayOutputStream();
    byte[] buffer = new byte[8192];
    InputStream in = http.getInputStream();
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      body.write(buffer, 0, count);
      if (body.size() > FileText.MAX_SIZE) {
        return body.toByteArray();
      }
      if (System.nanoTime() - deadline > 0) {
        throw new SocketTimeoutException();
      }
    }
    if (body.size() < http.getContentLengthLong()) {
      throw new UnavailableException("the download was cut short");
    }
    return body.toByteArray();
  }

  /** The exceptions' own messages may repeat the URL. */
  private static String reason(Exception failure) {
    if (failure instanceof SocketTimeoutException) {
      return "the server did not answer in time";
    }
    if (failure instanceof UnknownHostException) {
      return "its host name is unknown";
    }
    if (failure instanceof ConnectException) {
      return "the server cannot be reached";
    }
    if (failure instanceof SSLException) {
      return "TLS failed (" + failure.getMessage() + ")";
    }
    return failure instanceof IllegalArgumentException
        ? "it is not a valid URL"
        : "the download failed (" + failure.getClass().getSimpleName() + ")";
  }
}
