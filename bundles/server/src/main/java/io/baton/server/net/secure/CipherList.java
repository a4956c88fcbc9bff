package io.baton.server.net.secure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Chooses among Java's cipher suites by a list in OpenSSL's notation. */
final class CipherList {
  private CipherList() {}

  /**
   * As in OpenSSL, a term that matches nothing is skipped, and the suites of TLS 1.3 stay unless
   * the list names some of them. Empty if the list selects nothing.
   */
  static List<String> choose(String list, List<String> available) {
    var chosen = new LinkedHashSet<String>();
    var banned = new HashSet<String>();
    for (String term : list.toUpperCase(Locale.ROOT).split("[\\s,:@]+", -1)) {
      String wanted = term.replaceFirst("^[!+-]", "");
      List<String> matching = available.stream().filter(suite -> matches(suite, wanted)).toList();
      if (term.startsWith("!")) {
        banned.addAll(matching);
      } else if (term.startsWith("-")) {
        matching.forEach(chosen::remove);
      } else if (term.startsWith("+")) {
        matching.stream().filter(chosen::remove).forEach(chosen::add);
      } else {
        chosen.addAll(matching);
      }
    }
    chosen.removeAll(banned);
    var suites = new ArrayList<>(chosen);
    if (!chosen.isEmpty() && chosen.stream().noneMatch(CipherList::isTls13)) {
      suites.addAll(0, available.stream().filter(s -> isTls13(s) && !banned.contains(s)).toList());
    }
    return suites;
  }

  private static boolean isTls13(String suite) {
    return suite.startsWith("TLS_AES_") || suite.startsWith("TLS_CHACHA20_");
  }

  private static boolean matches(String suite, String term) {
    return term.equals(suite)
        || (suite.contains("_WITH_")
            && keywords(suite).containsAll(List.of(term.split("\\+", -1))));
  }

  static String opensslName(String suite) {
    return suite
        .replaceAll("^TLS_(RSA_WITH_)?|WITH_|_CBC|(?<=POLY1305)_SHA256", "")
        .replace("AES_", "AES")
        .replace('_', '-');
  }

  /** The suite's name, and the names of the groups that it is in. */
  private static Set<String> keywords(String suite) {
    String name = opensslName(suite);
    var words = new HashSet<>(List.of(name.split("-", -1)));
    if (words.remove("RSA")) {
      words.add("ARSA");
    }
    if (words.contains("GCM") || words.contains("POLY1305")) {
      // There the hash is not the MAC, which is what OpenSSL's keywords mean.
      words.removeAll(List.of("SHA256", "SHA384"));
    }
    words.addAll(List.of(name, "ALL", "DEFAULT", "HIGH"));
    addIf(suite.startsWith("TLS_RSA_"), words, "RSA", "KRSA", "ARSA");
    addIf(words.contains("ECDHE"), words, "EECDH", "ECDH", "KECDHE", "KEECDH");
    addIf(words.contains("DHE"), words, "EDH", "DH", "KDHE", "KEDH");
    addIf(words.contains("ECDSA"), words, "AECDSA");
    addIf(words.contains("DSS"), words, "ADSS");
    addIf(words.contains("SHA"), words, "SHA1");
    addIf(words.contains("GCM"), words, "AESGCM");
    addIf(suite.contains("_AES_"), words, "AES");
    addIf(suite.contains("_CBC_"), words, "CBC");
    return words;
  }

  private static void addIf(boolean applies, Set<String> words, String... more) {
    if (applies) {
      words.addAll(List.of(more));
    }
  }
}
