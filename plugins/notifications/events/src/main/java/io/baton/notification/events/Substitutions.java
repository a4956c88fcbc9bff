package io.baton.notification.events;

import io.baton.core.ClientIdentity;
import io.baton.core.event.Event;
import io.baton.notification.delivery.Notice;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces {@code @name@} in one pass, so that a value is never taken for a name. */
final class Substitutions {
  private static final int MAX_VALUE_CHARS = 65_536;
  private static final Pattern NAME =
      Pattern.compile(
          "@(event|eventinfo|datetime|hostname|instance|pid|clientaddr|clientinfo|user|query|count)@");

  private Substitutions() {}

  static String apply(String template, Notice notice) {
    return NAME.matcher(template)
        .replaceAll(name -> Matcher.quoteReplacement(bounded(value(name.group(1), notice))));
  }

  private static String value(String name, Notice notice) {
    Event event = notice.event();
    return switch (name) {
      case "event" -> event.type().name();
      case "eventinfo" -> event.info();
      case "datetime" ->
          DateTimeFormatter.ofPattern("MM/dd/yyyy HH:mm:ss zzz", Locale.US)
              .format(event.time().atZone(ZoneId.systemDefault()));
      case "hostname" -> hostName();
      case "instance" -> event.instanceId();
      case "pid" -> Long.toString(ProcessHandle.current().pid());
      case "clientaddr" -> event.client().map(ClientIdentity::address).orElse("");
      case "clientinfo" -> event.client().map(ClientIdentity::clientInfo).orElse("");
      case "user" -> event.client().map(ClientIdentity::user).orElse("");
      case "query" -> event.query().orElse("");
      case "count" -> Long.toString(Math.max(1, notice.repeats()));
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static String bounded(String value) {
    int excess = value.length() - MAX_VALUE_CHARS;
    return excess <= 0
        ? value
        : value.substring(0, MAX_VALUE_CHARS) + "... (" + excess + " more characters)";
  }

  static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return "localhost";
    }
  }
}
