package io.baton.filter.allowlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.baton.core.BatonException;
import io.baton.core.ClientIdentity;
import io.baton.core.Settings;
import io.baton.core.filter.Filter;
import io.baton.core.filter.Query;
import io.baton.rudiments.SqlSyntax;
import io.baton.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AllowlistTest {
  private record Sent(String sql, Set<SqlSyntax> syntax, Set<String> tags) implements Query {
    @Override
    public ClientIdentity client() {
      throw new UnsupportedOperationException("The allowlist is the same for every client.");
    }
  }

  @TempDir Path state;

  private Filter filter(String mode, String maxBytes) throws BatonException {
    var settings =
        Settings.of("filter", Map.of("file", "lists/app", "mode", mode, "maxfilesize", maxBytes));
    return new AllowlistFilterFactory().create(new TestContext(settings, state));
  }

  private Filter filter(String mode) throws BatonException {
    return filter(mode, "100000");
  }

  private Path write(String content) throws IOException {
    return Files.writeString(
        Files.createDirectories(state.resolve("lists")).resolve("app"), content);
  }

  private static boolean allows(Filter filter, String sql) {
    try {
      return filter.check(new Sent(sql, Set.of(), Set.of())).isAllowed();
    } catch (BatonException e) {
      throw new IllegalStateException(e);
    }
  }

  @Test
  void twoLearnersAtOnceLoseNothingThoughNeitherIsClosed() throws Exception {
    List<Filter> learners = List.of(filter("learn"), filter("learn"));
    assertThat(state).isEmptyDirectory();
    assertThat(
            IntStream.range(0, 40)
                .parallel()
                .allMatch(i -> allows(learners.get(i % 2), "select c" + i + ", 'secret'")))
        .isTrue();
    Path file = state.resolve("lists/app");
    assertThat(file).content().startsWith("# baton allowlist 1\n").doesNotContain("secret");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    Filter enforcer = filter("enforce");
    assertThat(IntStream.range(0, 41).filter(i -> !allows(enforcer, "SELECT c" + i + ",7")))
        .containsExactly(40);
  }

  @Test
  void lineCutShortAllowsNothingAndSpoilsNoOther() throws Exception {
    write("# baton allowlist 1\ndelete from t");
    assertThat(allows(filter("learn"), "select 1")).isTrue();
    assertThat(allows(filter("enforce"), "delete from t")).isFalse();
    assertThat(allows(filter("enforce"), "select 2")).isTrue();
  }

  @Test
  void enforcerFollowsEdits() throws Exception {
    write("# baton allowlist 1\r\nselect ? ;\r\n");
    Filter enforcer = filter("enforce");
    assertThat(allows(enforcer, "select 1")).isTrue();
    write("# baton allowlist 1\n");
    await().until(() -> !allows(enforcer, "select 1"));
  }

  @Test
  void missingOrForeignFileRefusesAndIsLeftAlone() throws Exception {
    assertThatThrownBy(() -> allows(filter("enforce"), "select 1"))
        .hasMessageContaining("does not exist");
    Path file = write("# baton allowlist 2\n");
    assertThatThrownBy(() -> allows(filter("learn"), "select 1"))
        .hasMessageContaining("does not start with");
    assertThat(file).hasContent("# baton allowlist 2\n");
  }

  @Test
  void learningStopsAtTheSizeLimitButQueriesGoOn() throws Exception {
    Filter learner = filter("learn", "35");
    assertThat(List.of("select 1", "select a")).allMatch(sql -> allows(learner, sql));
    assertThat(state.resolve("lists/app")).hasContent("# baton allowlist 1\nselect ? ;\n");
  }

  @Test
  void badSettingsAreRefused() {
    assertThatThrownBy(() -> filter("lern")).hasMessageContaining("Write learn or enforce");
    assertThatThrownBy(() -> filter("learn", "1M")).hasMessageContaining("number of bytes");
  }
}
