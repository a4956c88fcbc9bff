package io.baton.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;

class ConnectStringsTest {
  @Example
  void readsTheFormsOfAConfigurationFile() {
    assertThat(ConnectStrings.parse("a=p=q;b=x\\;y;; c='x;y';d=it's;e=").values())
        .isEqualTo(Map.of("a", "p=q", "b", "x;y", "c", "x;y", "d", "it's", "e", ""));
  }

  @Property(seed = "1", tries = 300)
  void escapedValueReadsBack(@ForAll @Chars({'a', ';', '\'', '\\', '=', ' ', '\n'}) String value) {
    assertThat(ConnectStrings.parse("a=" + ConnectStrings.escape(value) + ";b=1").values())
        .isEqualTo(Map.of("a", value, "b", "1"));
  }
}
