package io.baton.notification.delivery;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import java.time.Duration;

/** Numeric settings, for which a mistake is an error and not a silent default. */
public final class Numbers {
  private static final int MAX_RETRIES = 10;

  private Numbers() {}

  /** Seconds, with up to three decimals. */
  static Duration seconds(Settings tag, String name, int fallback) throws BatonException {
    String text = tag.text(name, Integer.toString(fallback)).strip();
    if (!text.matches("[0-9]{1,6}(\\.[0-9]{1,3})?")) {
      throw tag.invalid("has a '" + name + "' that is not a number of seconds, such as 5 or 0.5");
    }
    return Duration.ofMillis(Math.round(Double.parseDouble(text) * 1000));
  }

  /** How long one attempt at delivery may wait. */
  public static Duration timeout(Settings tag) throws BatonException {
    Duration timeout = seconds(tag, "timeout", 10);
    if (timeout.isZero()) {
      throw tag.invalid("needs a 'timeout' above 0");
    }
    return timeout;
  }

  static int retries(Settings tag) throws BatonException {
    String text = tag.text("retries", "3").strip();
    if (!text.matches("[0-9]{1,2}") || Integer.parseInt(text) > MAX_RETRIES) {
      throw tag.invalid("has a 'retries' that is not a number from 0 to " + MAX_RETRIES);
    }
    return Integer.parseInt(text);
  }
}
