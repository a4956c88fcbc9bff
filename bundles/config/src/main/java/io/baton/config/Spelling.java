package io.baton.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Suggests the known name that an unknown one was probably meant to be. */
final class Spelling {
  private static final int LONGEST_COMPARED = 64;

  private Spelling() {}

  /** A sentence that names the nearest of {@code known}. */
  static String advice(String unknown, Collection<String> known) {
    return nearest(unknown, known)
        .map(
            name ->
                isClose(unknown, name)
                    ? "Did you mean '" + name + "'?"
                    : "Remove or correct it; the nearest known name is '" + name + "'.")
        .orElse("Remove it.");
  }

  static boolean isCloseToAny(String unknown, Collection<String> known) {
    return nearest(unknown, known).filter(name -> isClose(unknown, name)).isPresent();
  }

  private static Optional<String> nearest(String unknown, Collection<String> known) {
    return known.stream()
        .min(
            Comparator.<String>comparingInt(name -> distance(unknown, name))
                .thenComparing(Comparator.naturalOrder()));
  }

  private static boolean isClose(String unknown, String known) {
    return distance(unknown, known) <= Math.max(1, known.length() / 3);
  }

  /** Edits needed, ignoring case; swapping two neighbours counts as one. */
  private static int distance(String unknown, String known) {
    String a =
        unknown.substring(0, Math.min(unknown.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][known.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= known.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == known.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == known.charAt(j - 2)
            && a.charAt(i - 2) == known.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][known.length()];
  }
}
