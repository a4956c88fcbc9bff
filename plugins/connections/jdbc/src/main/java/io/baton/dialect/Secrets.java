package io.baton.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps passwords out of a driver's messages, which often quote the URL or parts of it. */
final class Secrets {
  private static final String SECRET_NAME = "pass|pwd|secret|token|key|credential";
  private static final Pattern SECRET_PROPERTY = Pattern.compile("(?i)" + SECRET_NAME);
  private static final List<Pattern> IN_URL =
      Stream.of(
              "(?i)(?:" + SECRET_NAME + ")[\\w.-]*\\s*=\\s*\\{((?:[^}]|}})+)}",
              "(?i)(?:" + SECRET_NAME + ")[\\w.-]*\\s*=\\s*([^;]+)",
              "(?i)(?:" + SECRET_NAME + ")[\\w.-]*\\s*=\\s*([^;&]+)",
              "(?i)(?:" + SECRET_NAME + ")[\\w.-]*\\s*=\\s*([^;&,)]+)",
              // user:password@host, and Oracle's user/password@host.
              "//[^:/@]*:(.+)@",
              "^jdbc:[\\w:]+:[^:/@]+/\"?(.+?)\"?@")
          .map(Pattern::compile)
          .toList();

  private Secrets() {}

  /** For a failed login: hides the URL and each secret, wherever it stands. */
  static String hideAll(String message, Target target) {
    var secrets = new ArrayList<String>();
    for (Pattern place : IN_URL) {
      place.matcher(target.url()).results().forEach(found -> secrets.add(found.group(1)));
    }
    // A driver that splits the URL in the wrong place quotes a piece of the password.
    for (String whole : List.copyOf(secrets)) {
      secrets.add(decoded(whole));
      Pattern.compile("[/:@?#;&,]")
          .splitAsStream(whole)
          .filter(p -> p.length() > 2)
          .forEach(secrets::add);
    }
    Properties properties = target.properties();
    for (String name : properties.stringPropertyNames()) {
      if (SECRET_PROPERTY.matcher(name).find()) {
        secrets.add(properties.getProperty(name));
      }
    }
    secrets.removeIf(String::isEmpty);
    secrets.sort(Comparator.comparing(String::length).reversed());
    String hidden = hideUrl(message, target);
    for (String secret : secrets) {
      hidden = hidden.replace(secret, "***");
    }
    return hidden;
  }

  /** For any other error, in which masking a client's own words would give the password away. */
  static String hideUrl(String message, Target target) {
    return message.replace(target.url(), "<url>");
  }

  private static String decoded(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return text;
    }
  }
}
