package io.baton.dialect.tds;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.dialect.Address;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code freetds.conf}: a section for each server, with defaults in {@code [global]}. */
final class FreetdsConf {
  private static final Pattern SECTION = Pattern.compile("\\[([^]]*)].*");

  private FreetdsConf() {}

  /** Empty if the file has no such section. */
  static List<TdsServer> find(String name, List<String> lines, String file, int defaultPort)
      throws BatonException {
    var defaults = new HashMap<String, String>();
    var own = new HashMap<String, String>();
    boolean found = false;
    Map<String, String> section = null;
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1).replaceFirst("(?s)[;#].*", "").strip();
      Matcher header = SECTION.matcher(line);
      int equals = line.indexOf('=');
      if (header.matches()) {
        String title = header.group(1).strip();
        found |= title.equalsIgnoreCase(name);
        section =
            title.equalsIgnoreCase(name) ? own : title.equalsIgnoreCase("global") ? defaults : null;
      } else if (section != null && equals > 0 && !line.startsWith("[")) {
        String key = line.substring(0, equals).strip().replaceAll("\\s+", " ");
        section.put(key.toLowerCase(Locale.ROOT), line.substring(equals + 1).strip());
      } else if (section != null && !line.isEmpty()) {
        throw new BatonException(
            ErrorNumbers.BAD_SETTING,
            "%s:%s is neither '[server]' nor 'name = value'.".formatted(file, number));
      }
    }
    if (!found) {
      return List.of();
    }
    // A port and an instance exclude each other, so the server's own choice hides the default.
    if (own.containsKey("port") || own.containsKey("instance")) {
      defaults.keySet().removeAll(Set.of("port", "instance"));
    }
    defaults.putAll(own);
    Address address =
        Address.parse(
            defaults.getOrDefault("host", ""),
            defaults.getOrDefault("port", Integer.toString(defaultPort)),
            "[" + name + "] in " + file);
    return List.of(new TdsServer(address, Map.copyOf(defaults)));
  }
}
