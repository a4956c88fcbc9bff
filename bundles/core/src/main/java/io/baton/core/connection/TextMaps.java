package io.baton.core.connection;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * One copy of each immutable map in use. The lane compares them at every transaction, which is then
 * a comparison of references, and idle clients share them.
 */
final class TextMaps {
  private static final Map<Map<String, String>, WeakReference<Map<String, String>>> IN_USE =
      new WeakHashMap<>();

  private TextMaps() {}

  static synchronized Map<String, String> shared(Map<String, String> immutable) {
    WeakReference<Map<String, String>> entry = IN_USE.get(immutable);
    Map<String, String> earlier = entry == null ? null : entry.get();
    if (earlier != null) {
      return earlier;
    }
    IN_USE.put(immutable, new WeakReference<>(immutable));
    return immutable;
  }
}
