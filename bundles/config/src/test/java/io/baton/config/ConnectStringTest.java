package io.baton.config;

import static io.baton.config.Fixtures.messages;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ConnectStringTest {
  static Stream<Arguments> strings() {
    return Stream.of(
        arguments("a='x y';b=2;", "x y", 0),
        arguments("a=p=q;b=2", "p=q", 0),
        arguments("a=;b=2;\n  ", "", 0),
        arguments("a=x\\;y;b=2", "x;y", 0),
        arguments("a='\\'v\\'';b=2", "'v'", 0),
        arguments("a=c:\\\\db;b=2", "c:\\db", 0),
        arguments("a=c:\\db\\f;b=2", "c:dbf", 1),
        arguments("a=1;a=3;b=2", "3", 1),
        arguments("a=1; b=2", "1", 1),
        arguments("a = 1 ;b=2", "1", 1),
        arguments("a=1 ;b=2", "1 ", 1),
        arguments("a=1;;b=2", "1", 1),
        arguments("a=1;junk;b=2", "1", 1),
        arguments("a='x;y';b=2", "x;y", 1),
        arguments("a=it's;b=2", "it's", 1),
        arguments("a='x;b='2'", "'x", 1),
        arguments("a=x'y'z;b=2", "x'y'z", 1));
  }

  @ParameterizedTest
  @MethodSource("strings")
  void splitsPairs(String text, String a, int warningCount) {
    var warnings = new ArrayList<String>();
    assertThat(ConnectStringParser.parse(text, warnings::add)).isEqualTo(Map.of("a", a, "b", "2"));
    assertThat(warnings).hasSize(warningCount);
  }

  private static Configuration parse(String dbase, String string) {
    return Fixtures.parse(
        "dbase='" + dbase + "'",
        "<connections><connection string='" + string + "'/></connections>");
  }

  private static Map<String, String> values(String dbase, String string) {
    return parse(dbase, string).instances().get(0).connections().get(0).connectString().values();
  }

  @Test
  void oldKeysGetTheirCurrentNames() {
    assertThat(values("db2", "server=s;timeout=3;maxitembuffersize=9;dbtype=x;identity=y"))
        .isEqualTo(Map.of("db", "s", "connecttimeout", "3", "maxfieldsize", "9", "dbtype", "x"));
    assertThat(values("interbase", "database=d")).isEqualTo(Map.of("db", "d"));
    assertThat(values("odbc", "server=s")).isEqualTo(Map.of("server", "s"));
  }

  @Test
  void aVendorKeepsItsOwnKeysUnchecked() {
    assertThat(parse("acme", "cluster=c;timeout=3").diagnostics()).isEmpty();
    assertThat(values("acme", "timeout=3"))
        .isEqualTo(Map.of("timeout", "3", "connecttimeout", "3"));
  }

  @Test
  void anUnknownKeyIsReportedWithTheNearest() {
    assertThat(messages(parse("postgresql", "hots=h;password=p;prot=1")))
        .containsExactly(
            "f:1: warning: Unknown connect key 'hots' for postgresql. Did you mean 'host'?",
            "f:1: warning: Unknown connect key for postgresql, not shown as it may be part of a password. Did you mean 'port'?");
  }

  @Test
  void aUrlInPlaceOfPairsIsNotRepeated() {
    assertThat(messages(parse("postgresql", "postgres://u:secret@h/db?sslmode=require")))
        .singleElement()
        .asString()
        .contains("key=value")
        .doesNotContain("secret");
  }
}
