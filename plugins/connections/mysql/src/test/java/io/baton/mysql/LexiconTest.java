package io.baton.mysql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class LexiconTest {
  @Example
  void markersInStringsNamesAndCommentsDoNotCount() {
    String sql = "select '\\'?', \"\\\"?\", `?\\`, /* ? */ 1--? # ?\n-- ?\n+?";
    assertThat(new Lexicon(true, "").markers(sql.getBytes(UTF_8)))
        .containsExactly(sql.indexOf("--?") + 2, sql.length() - 1);
  }

  @Example
  void secondByteOfACharacterEscapesNothing() {
    byte[] sql = HexFormat.of().parseHex("27955c273f");
    assertThat(new Lexicon(true, "sjis").markers(sql)).containsExactly(4);
    assertThat(new Lexicon(true, "latin1").markers(sql)).isEmpty();
  }

  @Property(seed = "1", tries = 2000)
  void noValueReachesOutOfItsLiteral(
      @ForAll("awkward") byte[] value, @ForAll("charsets") String charset, @ForAll boolean escapes)
      throws BatonException {
    var lexicon = new Lexicon(escapes, charset);
    var sql = new ByteArrayOutputStream();
    lexicon.writeLiteral(Bind.ofBytes("", Bind.Type.STRING, value), sql);
    sql.write('?');
    assertThat(lexicon.markers(sql.toByteArray())).containsExactly(sql.size() - 1);
  }

  @Property(seed = "1", tries = 2000)
  void onlyQuestionMarksAreMarkers(
      @ForAll("awkward") byte[] sql, @ForAll("charsets") String charset) {
    assertThat(new Lexicon(true, charset).markers(sql)).isSorted().allMatch(at -> sql[at] == '?');
  }

  @Provide
  Arbitrary<byte[]> awkward() {
    return Arbitraries.strings()
        .withChars("'\"`\\?#-/* \n\0a\u0095\u00bf")
        .ofMaxLength(12)
        .map(text -> text.getBytes(ISO_8859_1));
  }

  @Provide
  Arbitrary<String> charsets() {
    return Arbitraries.of("utf8mb4", "latin1", "gbk", "sjis", "big5");
  }
}
