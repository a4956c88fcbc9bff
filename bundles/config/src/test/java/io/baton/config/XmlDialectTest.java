package io.baton.config;

import static io.baton.config.Fixtures.ids;
import static io.baton.config.Fixtures.messages;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlDialectTest {
  private final Report report = new Report();

  private Tag root(String xml) throws BrokenFileException {
    return XmlParser.parse(xml, "f", report).get(0);
  }

  static Stream<Arguments> values() {
    return Stream.of(
        arguments("<t a='p&q'/>", "p&q", 1),
        arguments("<t a='x&y;z'/>", "x&y;z", 1),
        arguments("<t a='<h>'/>", "<h>", 1),
        arguments("<t a='&amp;&lt;&gt;&quot;&apos;&amp;lt;'/>", "&<>\"'&lt;", 0),
        arguments("<t a='&nbsp;&34;'/>", "&nbsp;&34;", 1),
        arguments("<t a='&#65;&#x41;&#8364;&#x1F600;&#1;&#0;'/>", "AA€😀\1&#0;", 0),
        arguments("<t a='x\r\n\ty\rz'/>", "x\n\ty\nz", 0),
        arguments("<t b='1'a=\"2\"/>", "2", 0),
        arguments("<t a='1' a='2'/>", "1", 1),
        arguments("< x:t a = '1' ></ x:t >", "1", 0),
        arguments("<t\u00A0a='1'/>", "1", 0),
        arguments("<t a='1'></other>", "1", 1),
        arguments("<t a='1'>", "1", 1),
        arguments("<t a='1'></t", "1", 1),
        arguments("\uFEFF\n\n<?xml version='1.0'?><t a='1'/> the end", "1", 0),
        arguments("<!-- a -- b --><t a='1'/>", "1", 0),
        arguments("<!-- a ---><t a='hidden'/> --><t a='1'/>", "1", 1),
        arguments("<!-- a ---><t a='1'/>", "1", 0),
        arguments("<!DOCTYPE t [<!ENTITY e ']>'><!-- it's --> ]><t a='&e;'/>", "&e;", 1));
  }

  @ParameterizedTest
  @MethodSource("values")
  void readsLenientXml(String xml, String value, int warnings) throws Exception {
    Tag tag = root(xml);
    assertThat(tag.name()).isEqualTo("t");
    assertThat(tag.value("a")).isEqualTo(value);
    assertThat(report.diagnostics()).hasSize(warnings);
  }

  @Test
  void textRunsThroughCommentsAndCdata() throws Exception {
    assertThat(root("<t> a & b > <!-- x\n -->c<![CDATA[ < &amp;]]>\n</t>").body())
        .isEqualTo(" a & b > c < &amp;\n");
  }

  @Test
  void keepsTheLinesOfTagsAndAttributes() throws Exception {
    Tag tag = root("<!--\n-->\r<t a='1\n2'\r\n b='3'>x\ny\n<u\n/><v/></t>");
    assertThat(List.of(tag.origin(), tag.originOf("a"), tag.originOf("b")))
        .containsExactly("f:3", "f:3", "f:5");
    assertThat(tag.children()).extracting(Tag::origin).containsExactly("f:7", "f:8");
  }

  @Test
  void theEndOfAnInstanceClosesWhatIsOpenInIt() {
    Configuration loaded =
        ConfigLoader.parse(
            "<instance id='a'><users><user user='u'></users></instance><x><instance id='b'/></x>",
            "f");
    assertThat(ids(loaded)).containsExactly("a", "b");
    assertThat(loaded.hasErrors()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\n<instance id='a'><users>",
        "\n<instance id='a'></instan",
        "\n<instance id='a' tlspassword='secret",
        "\n<instance id='a' tlspassword=secret/>",
        "\n<instance id='a' tlspassword='a'secret=b'/>",
        "\n<instance id='a' tlspassword='a' secret'/>",
        "<instance id='a'>\nwhere 1 <= secret</instance>",
        "<instance id='a'/>\n<!-- secret",
        "\n<!DOCTYPE x [ secret"
      })
  void brokenXmlIsAnErrorOnItsLineAndQuotesNoValue(String xml) {
    Configuration loaded = ConfigLoader.parse(xml, "f");
    assertThat(loaded.instances()).isEmpty();
    assertThat(messages(loaded))
        .singleElement()
        .asString()
        .startsWith("f:2: error:")
        .doesNotContain("secret");
  }

  @Test
  void depthAndSizeAreBounded() {
    assertThat(messages(ConfigLoader.parse("<a>".repeat(100_000), "f")).get(0))
        .contains("error", "nested more than 64");
    assertThat(messages(ConfigLoader.parse(" ".repeat(FileText.MAX_SIZE + 1), "f")).get(0))
        .contains("error", "larger than 16 MiB");
  }

  @Test
  void fetchesNoDtdOrEntity() throws Exception {
    var requests = new AtomicInteger();
    try (var web =
        new Fixtures.Web(
            exchange -> {
              requests.incrementAndGet();
              exchange.close();
            })) {
      String url = web.url("", "/x.dtd");
      Tag tag =
          root("<!DOCTYPE t SYSTEM '%s' [<!ENTITY e SYSTEM '%s'>]><t>&e;</t>".formatted(url, url));
      assertThat(tag.body()).isEqualTo("&e;");
    }
    assertThat(requests).hasValue(0);
  }
}
