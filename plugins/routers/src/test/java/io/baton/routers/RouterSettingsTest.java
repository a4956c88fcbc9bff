package io.baton.routers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.Settings;
import io.baton.testkit.TestContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RouterSettingsTest {
  @Test
  void aConnectionThatDoesNotExistIsABadSetting() {
    var context =
        new TestContext(Settings.of("router", Map.of("connectionid", "absent")), Path.of("."));
    assertThatThrownBy(() -> new RegexRouterFactory().create(context))
        .hasMessageContaining("'absent', which does not exist");
  }

  @Test
  void malformedAddressesAreRefused() {
    for (String bad : List.of("", "10.1", "1.2.3.4.5", "1.2.3.256", "1.4-2.*", "a.*", "1..*")) {
      assertThat(AddressRange.parse(bad)).as(bad).isEmpty();
    }
  }

  @Test
  void onlyALoneStarCoversClientsWithoutAnIpv4Address() {
    assertThat(AddressRange.parse("*").orElseThrow().contains("UNIX")).isTrue();
    assertThat(AddressRange.parse("*.*.*.*").orElseThrow().contains("UNIX")).isFalse();
  }

  @Property(seed = "4", tries = 200)
  void aRangeCoversItsBoundsAndNothingElse(@ForAll byte a, @ForAll byte b, @ForAll byte c) {
    int low = Math.min(a & 255, b & 255);
    int high = Math.max(a & 255, b & 255);
    int octet = c & 255;
    AddressRange range = AddressRange.parse("10." + low + "-" + high + ".*").orElseThrow();
    assertThat(range.contains("10." + octet + ".0.9")).isEqualTo(low <= octet && octet <= high);
    assertThat(range.contains("11." + octet + ".0.9")).isFalse();
  }
}
