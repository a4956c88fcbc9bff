package io.baton.core.connection;

import io.baton.rudiments.Lenient;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The keys and values of a {@code <connection string="...">}. Immutable. */
public final class ConnectString {
  private final Map<String, String> values;

  public ConnectString(Map<String, String> values) {
    this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** Every key and value, in file order, with legacy keys under their current names. */
  public Map<String, String> values() {
    return values;
  }

  /** The value of a key; empty if the key is absent or its value is blank. */
  public Optional<String> text(String key) {
    return Optional.ofNullable(values.get(key)).filter(value -> !value.isEmpty());
  }

  public String text(String key, String fallback) {
    return text(key).orElse(fallback);
  }

  /** The fallback applies unless the value is a true or false word. */
  public boolean flag(String key, boolean fallback) {
    return text(key).flatMap(Lenient::flag).orElse(fallback);
  }

  /** The fallback applies unless the value starts with a number. */
  public long number(String key, long fallback) {
    return Lenient.number(text(key, "")).orElse(fallback);
  }

  /** A copy in which one key has another value. */
  public ConnectString with(String key, String value) {
    var changed = new LinkedHashMap<>(values);
    changed.put(key, value);
    return new ConnectString(changed);
  }

  /** Lists the keys alone, as values may be secret. */
  @Override
  public String toString() {
    return "ConnectString" + values.keySet();
  }
}
