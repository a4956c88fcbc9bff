package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.e2e.rig.Baton;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The shortcuts that a start takes leave the server whole. */
class StartUpIT {
  @Test
  void neededPluginsComeFirstAndLaterStartsUseTheArchive() throws Exception {
    try (Baton baton = Baton.withCache().sqlite("early", "")) {
      baton.archiveClasses();
      baton.serve("-Xlog:class+load:file=classes.log");

      assertThat(baton.value("early", "select 1")).isEqualTo("1");
      assertThat(Files.readString(baton.file("classes.log")))
          .contains("org.apache.felix.framework.Felix source: shared objects file");
      List<String> deployed =
          baton.log().lines().filter(line -> line.contains(" Deployed ")).toList();
      assertThat(deployed).hasSameSizeAs(baton.plugin("").toFile().list());
      assertThat(String.join("\n", deployed.subList(0, 3)))
          .contains("connection-sqlite", "protocol-sqlrclient", "auths");
    }
  }
}
