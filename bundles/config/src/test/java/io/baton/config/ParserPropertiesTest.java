package io.baton.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.rudiments.ParameterString;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

class ParserPropertiesTest {
  private static Arbitrary<String> joined(int most, String pieces) {
    return Arbitraries.of(pieces.split("\\|"))
        .list()
        .ofMaxSize(most)
        .map(list -> String.join("", list));
  }

  @Provide
  Arbitrary<String> debris() {
    return joined(
        14,
        "<|>|/>|</|<a>|</a>|<a |<é:1ü/>|<_·/>|<instance id='i'>|</instance>|<instance id='j' "
            + "|port='9x' |socket='\0' |deniedips='(' |<users>|<connections><connection string='"
            + "|'|\"|=|;|\\|x='\1\uDC80\uFFFF'|xml:id=''|xmlns='\u01C2'|&|&#xD800;|&#9999999;"
            + "|<!--|-->|<![CDATA[|]]>|<?|?>|<!DOCTYPE |\n|\r| |\uD83D|\u0085|\u2028");
  }

  @Property(seed = "1", tries = 3000)
  void anyTextGivesInstancesOrAnErrorAndTheRepairIsAlwaysParsable(@ForAll("debris") String text) {
    Configuration loaded = ConfigLoader.parse(text, "f");
    assertThat(loaded.hasErrors() || !loaded.instances().isEmpty()).isTrue();
    assertThat(loaded.diagnostics()).noneMatch(found -> found.message().contains("XML parser"));
  }

  @Provide
  Arbitrary<String> wellFormed() {
    return element(3);
  }

  private static Arbitrary<String> element(int depth) {
    String plain = "a| |é|😀|\u01C2|0041|>|'|&amp;|&lt;|&quot;|&#10;|&#13;|&#x20AC;|--";
    Arbitrary<String> content =
        depth == 0
            ? joined(6, plain + "|\n|\r\n|\t|<!-- < -->|<![CDATA[<&amp;]]>|<?p i?>")
            : element(depth - 1).list().ofMaxSize(3).map(list -> String.join("", list));
    return Combinators.combine(
            Arbitraries.of("a", "b-c", "_d.e", "größe"),
            Arbitraries.maps(Arbitraries.of("x", "y_z", "ä", "a"), joined(5, plain)).ofMaxSize(3),
            content)
        .as(
            (name, attributes, inside) -> {
              var xml = new StringBuilder("<" + name);
              attributes.forEach((key, value) -> xml.append("\n" + key + "=\"" + value + "\""));
              return xml + ">" + inside + "</" + name + ">";
            });
  }

  @Property(seed = "2", tries = 300)
  void wellFormedXmlMeansWhatItDoesToTheJdk(@ForAll("wellFormed") String xml) throws Exception {
    var report = new Report();
    Element expected =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(xml)))
            .getDocumentElement();
    assertSame(XmlParser.parse(xml, "f", report).get(0), expected);
    assertThat(report.diagnostics()).isEmpty();
  }

  private static void assertSame(Tag tag, Element expected) {
    assertThat(tag.name()).isEqualTo(expected.getTagName());
    var attributes = new HashMap<String, String>();
    for (int i = 0; i < expected.getAttributes().getLength(); i++) {
      Node attribute = expected.getAttributes().item(i);
      attributes.put(attribute.getNodeName(), attribute.getNodeValue());
    }
    assertThat(tag.toSettings().attributes()).isEqualTo(attributes);
    var children = new ArrayList<Element>();
    for (Node node = expected.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children.add(child);
      }
    }
    assertThat(tag.children()).hasSameSizeAs(children);
    assertThat(tag.body()).isEqualTo(children.isEmpty() ? expected.getTextContent() : "");
    for (int i = 0; i < children.size(); i++) {
      assertSame(tag.children().get(i), children.get(i));
    }
  }

  @Provide
  Arbitrary<String> awkward() {
    return joined(10, "QZ|;|'|\\|=| |\n|é|password=");
  }

  @Provide
  Arbitrary<Map<String, String>> pairs() {
    return Arbitraries.maps(Arbitraries.strings().alpha().ofLength(2), awkward()).ofMaxSize(5);
  }

  @Property(seed = "3")
  void connectStringsSurviveARoundTrip(@ForAll("pairs") Map<String, String> pairs) {
    assertThat(ConnectStringParser.parse(ParameterString.format(pairs), unused -> {}))
        .isEqualTo(pairs);
  }

  @Property(seed = "4")
  void noPieceOfAPasswordIsReported(@ForAll("awkward") String password) {
    String connection = "<connection string=\"password=" + password + "\"/>";
    Configuration loaded = Fixtures.parse("", "<connections>" + connection + "</connections>");
    assertThat(loaded.hasErrors()).isFalse();
    assertThat(loaded.diagnostics().toString()).doesNotContain("QZ");
  }

  @Property(seed = "5")
  void sharesAddUpToThePool(
      @ForAll @IntRange int poolSize,
      @ForAll @Size(min = 1, max = 8) List<@IntRange(min = 1) Integer> metrics) {
    int[] shares =
        ConnectionReader.shareOut(poolSize, metrics.stream().mapToInt(Integer::intValue).toArray());
    assertThat(Arrays.stream(shares).sum()).isEqualTo(poolSize);
    assertThat(Arrays.stream(shares)).allMatch(share -> share >= 0);
  }
}
