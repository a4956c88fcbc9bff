package io.baton.config;

import static io.baton.config.Fixtures.ids;
import static io.baton.config.Fixtures.messages;
import static io.baton.config.Fixtures.xml;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.config.Fixtures.Web;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocationsTest {
  @TempDir Path dir;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(dir.resolve(name), text);
  }

  private Configuration load(String text, Charset charset) throws IOException {
    return ConfigLoader.load(Files.write(dir.resolve("f"), text.getBytes(charset)).toString());
  }

  @Test
  void readsAListInOrderAndTheFirstIdWins() throws IOException {
    Configuration loaded =
        ConfigLoader.load(
            "%s, file://%s,,xmldom:%s"
                .formatted(write("1", xml("b")), write("2", xml("a")), write("3", xml("b"))));
    assertThat(ids(loaded)).containsExactly("b", "a");
    assertThat(messages(loaded))
        .singleElement()
        .asString()
        .startsWith(dir + "/3:1: warning:")
        .contains(dir + "/1:1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dir:", "dir://", ""})
  void scansADirectoryByNameWithoutBackups(String prefix) throws IOException {
    for (String name : List.of("b", "a.conf", ".x", "x~", "#x#", "x.rpmnew", "x.dpkg-old")) {
      write(name, xml(name));
    }
    Files.writeString(Files.createDirectory(dir.resolve("sub")).resolve("c"), xml("c"));
    Configuration loaded = ConfigLoader.load(prefix + dir);
    assertThat(ids(loaded)).containsExactly("a.conf", "b");
    assertThat(loaded.diagnostics()).isEmpty();
  }

  @Test
  void aMissingFileWarnsAndAMissingDirectoryDoesNot() throws IOException {
    String missing = dir + "/none,dir:" + dir + "/none.d";
    assertThat(messages(ConfigLoader.load(missing + "," + write("1", xml("a")))))
        .singleElement()
        .asString()
        .contains("/none: warning:", "does not exist");
    assertThat(ConfigLoader.load(missing).hasErrors()).isTrue();
    assertThat(ConfigLoader.load("").hasErrors()).isTrue();
    assertThat(ConfigLoader.load("a\0b").hasErrors()).isTrue();
  }

  @Test
  void followsNestedLinksAndStopsAtALoop() throws IOException {
    Path inner = write("inner", write("2", xml("b")) + "\n" + dir.resolve("outer"));
    Path outer = write("outer", "# <links>\r\n\r\n  " + inner + " \r\n" + write("1", xml("a")));
    Configuration loaded = ConfigLoader.load(outer.toString());
    assertThat(ids(loaded)).containsExactly("b", "a");
    assertThat(messages(loaded)).singleElement().asString().contains("warning", "loop");
  }

  @Test
  void brokenXmlIsNotTakenForLinks() throws IOException {
    assertThat(messages(load("instances>\n<instance id=a/>", UTF_8)))
        .singleElement()
        .asString()
        .contains("/f:2: error:", "quotes");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true,UTF-8",
    "UTF-8,true,ISO-8859-1",
    "UTF-8,false,ISO-8859-1",
    "UTF-8,false,UTF-16",
    "UTF-8,false,nonsense",
    "UTF-16LE,true,UTF-8",
    "UTF-16BE,true,UTF-16",
    "UTF-16LE,false,UTF-16",
    "UTF-16BE,false,UTF-16",
    "UTF-32LE,true,UTF-8",
    "ISO-8859-1,false,ISO-8859-1",
    "GBK,false,GBK"
  })
  void decodes(Charset actual, boolean bom, String declared) throws IOException {
    String start = (bom ? "\uFEFF" : "") + "<?xml version='1.0' encoding='" + declared + "'?>";
    assertThat(ids(load(start + "<instance id='café'/>", actual))).containsExactly("café");
  }

  @Test
  void undeclaredBytesPassThroughAndWarnOnlyInValues() throws IOException {
    assertThat(load("<!-- é -->" + xml("a"), ISO_8859_1).diagnostics()).isEmpty();
    Configuration loaded = load("<instance dbase='x' id='é'/>", ISO_8859_1);
    assertThat(Utf8.encode(ids(loaded).get(0))).containsExactly(0xE9);
    assertThat(messages(loaded)).singleElement().asString().contains("warning", "not UTF-8");
  }

  @Test
  void sendsBothFormsOfCredentials() throws IOException {
    var logins = new CopyOnWriteArrayList<String>();
    try (var web =
        new Web(
            exchange -> {
              String basic = exchange.getRequestHeaders().getFirst("Authorization").substring(6);
              logins.add(new String(Base64.getDecoder().decode(basic), UTF_8));
              Web.serving(xml("i" + logins.size())).handle(exchange);
            })) {
      Configuration loaded =
          ConfigLoader.load(
              web.url("u:s,e+c@r%2Ft@", "/1?token=t")
                  + ","
                  + web.url("[" + write("login", "v:other\r\n") + "]@", "/2"));
      assertThat(logins).containsExactly("u:s,e+c@r/t", "v:other");
      assertThat(loaded.instances())
          .extracting(InstanceConfig::origin)
          .containsExactly(web.url("", "/1:1"), web.url("", "/2:1"));
    }
  }

  @Test
  void credentialsDoNotFollowARedirectElsewhere() throws IOException {
    try (var target =
            new Web(
                exchange ->
                    Web.serving(xml("sent" + exchange.getRequestHeaders().get("Authorization")))
                        .handle(exchange));
        var first =
            new Web(
                exchange -> {
                  exchange.getResponseHeaders().add("Location", target.url("", "/"));
                  exchange.sendResponseHeaders(302, -1);
                  exchange.close();
                })) {
      assertThat(ids(ConfigLoader.load(first.url("u:p@", "/")))).containsExactly("sentnull");
    }
  }

  @Test
  void aRefusalGivesTheStatusButNotThePassword() throws IOException {
    try (var web =
        new Web(
            exchange -> {
              exchange.sendResponseHeaders(401, -1);
              exchange.close();
            })) {
      assertThat(messages(ConfigLoader.load(web.url("u:secret@", "/"))).toString())
          .contains("status 401")
          .doesNotContain("secret");
    }
  }

  @Test
  void aSilentServerTimesOut() throws IOException {
    try (var web = new Web(exchange -> {})) {
      assertThatThrownBy(() -> RemoteFile.fetch(web.url("", "/"), Duration.ofMillis(100)))
          .hasMessageContaining("in time");
    }
  }

  @Test
  void anEndlessChainOfRemoteLinksIsAnError() throws IOException {
    try (var web =
        new Web(
            exchange -> {
              String host = exchange.getRequestHeaders().getFirst("Host");
              Web.serving("http://" + host + exchange.getRequestURI() + "x").handle(exchange);
            })) {
      assertThat(messages(ConfigLoader.load(web.url("", "/"))))
          .singleElement()
          .asString()
          .contains("error", "nested more than");
    }
  }
}
