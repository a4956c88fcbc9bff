package io.baton.dialect.tds;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.dialect.Address;
import io.baton.dialect.TestSurroundings;
import io.baton.testkit.ConnectStrings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TdsServersTest {
  private final TestSurroundings surroundings = new TestSurroundings(Map.of());

  private List<TdsServer> find(String keys) throws BatonException {
    return TdsServers.find(ConnectStrings.parse(keys), 1433, surroundings);
  }

  @Provide
  Arbitrary<String> blanks() {
    return Arbitraries.strings().withChars(" \t").ofMinLength(1).ofMaxLength(3);
  }

  @Provide
  Arbitrary<String> names() {
    return Arbitraries.strings().withChars("abXY09_.-").ofMinLength(1).ofMaxLength(12);
  }

  @Property(seed = "1", tries = 300)
  void aServerIsReadBackFromEitherFile(
      @ForAll("names") String name,
      @ForAll("names") String host,
      @ForAll @IntRange(min = 1, max = 65535) int port,
      @ForAll("blanks") String blank)
      throws Exception {
    String conf =
        "; note\n[other]\nhost=no\n[~%s~] # note\n~HOST~=~%s~; note\n[global]\nport~=~%s\nhost=no";
    String interfaces =
        "# note\nother\n~query tcp ether no 1\n%s~3~5\n~master tcp ether no 2\n\n~query~tcp~ether~%s~%s~";
    String wanted = name.toUpperCase(Locale.ROOT);

    assertThat(
            FreetdsConf.find(
                wanted,
                conf.formatted(name, host, port).replace("~", blank).lines().toList(),
                "f",
                1))
        .extracting(TdsServer::address)
        .containsExactly(new Address(host, port));
    assertThat(
            InterfacesFile.find(
                wanted,
                interfaces.formatted(name, host, port).replace("~", blank).lines().toList(),
                "f"))
        .extracting(TdsServer::address)
        .containsExactly(new Address(host, port));
  }

  @Provide
  Arbitrary<List<String>> scraps() {
    return Arbitraries.of(
            "[s]",
            "[",
            "s",
            "\n",
            "\n ",
            " ",
            "=",
            "host=",
            "port=",
            "query tcp ether ",
            "h ",
            "9",
            "#",
            "\\x0002",
            "\n query tcp ether h 9")
        .list()
        .ofMaxSize(14)
        .map(parts -> String.join("", parts).lines().toList());
  }

  @Property(seed = "2", tries = 2000)
  void anyTextGivesUsableAddressesOrAnErrorThatNamesTheFile(@ForAll("scraps") List<String> lines) {
    for (Callable<List<TdsServer>> reader :
        List.<Callable<List<TdsServer>>>of(
            () -> FreetdsConf.find("s", lines, "the-file", 1),
            () -> InterfacesFile.find("s", lines, "the-file"))) {
      try {
        assertThat(reader.call())
            .allMatch(server -> server.address().port() > 0 && !server.address().host().isEmpty());
      } catch (Exception e) {
        assertThat(e).isInstanceOf(BatonException.class).hasMessageContaining("the-file");
      }
    }
  }

  @Test
  void interfacesHasFailoverPackedAddressesAndSsl(@TempDir Path sybase) throws Exception {
    Files.writeString(
        sybase.resolve("interfaces"),
        "\uFEFFSHOP\r\n\tquery tli tcp /dev/tcp \\x000213887f0000010000000000000000\r\n\tquery tcp ether b 5001 ssl\r\n",
        UTF_16LE);

    assertThat(find("server=shop;sybase=" + sybase))
        .containsExactly(
            new TdsServer(new Address("127.0.0.1", 5000), Map.of()),
            new TdsServer(new Address("b", 5001), Map.of("ssl", "yes")));
    assertThatThrownBy(() -> find("server=other;sybase=" + sybase))
        .hasMessageContaining("'other' is not in");
  }

  @Test
  void anAbsentFileIsAwaited(@TempDir Path folder) {
    Path conf = folder.resolve("my.conf");
    surroundings.variables().put("FREETDSCONF", "ignored");

    assertThat(assertThrows(BatonException.class, () -> find("server=s;freetds=" + conf)))
        .hasMessageContaining(conf.toString())
        .returns((long) ErrorNumbers.MODULE_UNAVAILABLE, BatonException::number);
    assertThat(surroundings.awaited()).containsExactly(conf);
  }

  @Test
  void aServerMayBeAnAddress() throws Exception {
    assertThat(find("server=db1:1500").get(0).address()).isEqualTo(new Address("db1", 1500));
    assertThat(find("server=db1\\\\EXPRESS").get(0).option("instance")).contains("EXPRESS");
  }
}
