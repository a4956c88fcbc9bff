package io.baton.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads figures from what programs print. */
final class Outputs {
  private Outputs() {}

  /** The first group of the pattern, which must be there. */
  static double number(String output, String pattern) {
    Matcher found = Pattern.compile(pattern).matcher(output);
    assertThat(found.find()).as(output).isTrue();
    return Double.parseDouble(found.group(1));
  }
}
