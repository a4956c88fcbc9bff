package io.baton.server.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.OutputBind;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BindRewriterTest {
  private static final List<Bind> A_AND_B = List.of(Bind.ofInteger("b", 2), Bind.ofInteger("a", 1));

  private static BindRewriter rewriter(String sql) {
    return new BindRewriter(sql, Set.of(), "?:@$");
  }

  @Test
  void namesBecomePositionsInOrderOfAppearance() throws BatonException {
    var rewritten =
        rewriter("select :a, @b, ':a', :a::int, @other").rewrite(A_AND_B, List.of(), "$1", null);
    assertThat(rewritten.sql()).isEqualTo("select $1, $2, ':a', $3::int, @other");
    assertThat(rewritten.binds())
        .map(bind -> bind.name() + "=" + bind.text())
        .containsExactly("1=1", "2=2", "3=1");
  }

  @Test
  void numberedMarkersKeepTheirValues() throws BatonException {
    List<Bind> binds = List.of(Bind.ofString("1", "first"), Bind.ofString("2", "second"));
    var rewritten = rewriter("select $2, $1").rewrite(binds, List.of(), "?", null);
    assertThat(rewritten.sql()).isEqualTo("select ?, ?");
    assertThat(rewritten.binds()).map(Bind::text).containsExactly("second", "first");
  }

  @Test
  void onlyTheConfiguredDelimitersStartMarkers() throws BatonException {
    var rewriter = new BindRewriter("select :a, @b", Set.of(), "?:");
    assertThat(rewriter.rewrite(A_AND_B, List.of(), "?", Bind::text).sql())
        .isEqualTo("select 1, @b");
  }

  @Test
  void literalNeverJoinsItsNeighbours() throws BatonException {
    var spliced =
        rewriter("select e?'x'")
            .rewrite(List.of(Bind.ofString("1", "")), List.of(), "?", bind -> "'v'");
    assertThat(spliced.sql()).isEqualTo("select e 'v' 'x'");
  }

  @Property(seed = "10")
  void textWithoutValuesIsNeverChanged(@ForAll String sql) throws BatonException {
    assertThat(rewriter(sql).rewrite(List.of(), List.of(), "$1", null).sql()).isEqualTo(sql);
  }

  @Test
  void outputsTakeTheirMarkersPositionsAlsoAmongLiterals() throws BatonException {
    List<OutputBind> outputs =
        List.of(
            OutputBind.of("unplaced", OutputBind.Type.DATE, 0),
            OutputBind.of("o", OutputBind.Type.INTEGER, 0));
    BindRewriter call = rewriter("call p(:a, :o, :b)");
    assertThat(call.rewrite(A_AND_B, outputs, "?", null).outputs())
        .map(OutputBind::name)
        .containsExactly("unplaced", "2");
    var faked = call.rewrite(A_AND_B, outputs, "?", Bind::text);
    assertThat(faked.sql()).isEqualTo("call p(1, ?, 2)");
    assertThat(faked.outputs()).map(OutputBind::name).containsExactly("unplaced", "1");
  }
}
