package io.baton.testkit;

import static io.baton.testkit.Checks.NON_LATIN;
import static io.baton.testkit.Checks.blob;
import static io.baton.testkit.Checks.clob;
import static io.baton.testkit.Checks.ids;
import static io.baton.testkit.Checks.integer;
import static io.baton.testkit.Checks.noise;
import static io.baton.testkit.Checks.sameBytes;
import static io.baton.testkit.Checks.text;
import static io.baton.testkit.Checks.trimmed;
import static io.baton.testkit.Checks.values;
import static io.baton.testkit.Rig.ITEMS;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.BatonException;
import io.baton.core.connection.OutputBind;
import io.baton.rudiments.Utf8;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Stored procedures, and the binds that bring their values back. */
interface ProcedureContract {
  @Test
  default void procedureReturnsNothing(Rig rig) throws Exception {
    rig.needs(Feature.PROCEDURES);
    new Call(rig, Procedure.NOTHING).in("a", integer(7)).run().close();
    assertThat(ids(rig.logIn().rows(rig.sql().selectAll(ITEMS))))
        .containsExactly("1", "2", "3", "7");
  }

  @Test
  default void procedureReturnsOneValue(Rig rig) throws Exception {
    rig.needs(Feature.PROCEDURE_VALUE);
    Call call = new Call(rig, Procedure.ONE_VALUE).in("a", integer(40)).in("b", integer(2));
    if (call.hasMark("total")) {
      call.out("total", OutputBind.Type.INTEGER).run();
      assertThat(call.output("total")).isEqualTo("42");
    } else {
      assertThat(call.run().rest()).isEqualTo(List.of(List.of("42")));
    }
  }

  @Test
  default void procedureReturnsSeveralValues(Rig rig) throws Exception {
    rig.needs(Feature.PROCEDURE_VALUES);
    Call call = new Call(rig, Procedure.SEVERAL_VALUES).in("a", integer(21));
    assertSeveralValues(call.hasMark("twice") ? asOutputs(call) : call.run().rest().get(0));
  }

  @Test
  default void outputBindsOfEveryTypeAreFilledAtEachExecution(Rig rig) throws Exception {
    rig.needs(Feature.OUTPUT_BINDS);
    rig.useOddZoneAndLocale();
    Call call = new Call(rig, Procedure.SEVERAL_VALUES).in("a", integer(21));
    assertSeveralValues(asOutputs(call));
    assertSeveralValues(asOutputs(call));
  }

  private static List<@Nullable String> asOutputs(Call call) throws BatonException {
    call.out("twice", OutputBind.Type.INTEGER)
        .out("word", OutputBind.Type.STRING)
        .out("ratio", OutputBind.Type.DOUBLE)
        .out("moment", OutputBind.Type.DATE)
        .out("missing", OutputBind.Type.STRING)
        .run();
    var outputs = new ArrayList<@Nullable String>();
    for (String name : List.of("twice", "word", "ratio", "moment", "missing")) {
      outputs.add(call.output(name));
    }
    return outputs;
  }

  private static void assertSeveralValues(List<@Nullable String> values) {
    assertThat(values).hasSize(5).startsWith("42", "baton");
    assertThat(Double.parseDouble(requireNonNull(values.get(2)))).isEqualTo(1.5);
    assertThat(trimmed(values.get(3))).isEqualTo("2001-02-03 04:05:06");
    assertThat(values.get(4)).isNull();
  }

  @Test
  default void procedureReturnsAResultSet(Rig rig) throws Exception {
    rig.needs(Feature.PROCEDURE_RESULT_SET);
    var call = new Call(rig, Procedure.RESULT_SET);
    assertThat(ids(call.run().fetch(1))).containsExactly("1");
    assertThat(ids(call.run().rest())).containsExactly("1", "2", "3");
    assertThat(call.cursor.nextResultSet()).as("a second result set").isFalse();
  }

  @Test
  default void procedureReturnsSeveralResultSets(Rig rig) throws Exception {
    rig.needs(Feature.SEVERAL_RESULT_SETS);
    var call = new Call(rig, Procedure.SEVERAL_RESULT_SETS);
    assertThat(ids(call.run().rest())).containsExactly("1", "2", "3");
    assertLastResultSet(call.cursor);
    // Again, with the first one half read and the connection used for something else.
    assertThat(ids(call.run().fetch(1))).containsExactly("1");
    assertThat(call.session.rows(rig.sql().selectAll(ITEMS))).hasSize(3);
    assertLastResultSet(call.cursor);
  }

  private static void assertLastResultSet(TestCursor cursor) throws BatonException {
    assertThat(cursor.nextResultSet()).as("a second result set").isTrue();
    assertThat(ids(cursor.rest())).containsExactly("3", "2", "1");
    assertThat(cursor.nextResultSet()).as("a third result set").isFalse();
  }

  @Test
  default void inputOutputBindsGoBothWays(Rig rig) throws Exception {
    rig.needs(Feature.INPUT_OUTPUT_BINDS);
    var call = new Call(rig, Procedure.INPUT_OUTPUT);
    call.inOut("n", integer(41), OutputBind.Type.INTEGER)
        .inOut("s", text("Привет"), OutputBind.Type.STRING)
        .run();
    assertThat(call.output("n")).isEqualTo("42");
    assertThat(call.output("s")).isEqualTo("Привет!");
  }

  @Test
  default void lobOutputBindsArriveWhole(Rig rig) throws Exception {
    rig.needs(Feature.LOB_OUTPUT_BINDS);
    byte[] bytes = noise(200_000);
    String text = NON_LATIN.repeat(3000);
    var call = new Call(rig, Procedure.LOBS);
    call.in("b", blob(bytes))
        .in("c", clob(text))
        .out("bcopy", OutputBind.Type.BLOB)
        .out("ccopy", OutputBind.Type.CLOB)
        .run();
    sameBytes(call.output("bcopy"), bytes);
    sameBytes(call.output("ccopy"), Utf8.encode(text));
  }

  @Test
  default void cursorBindOutlivesItsCall(Rig rig) throws Exception {
    rig.needs(Feature.CURSOR_BINDS);
    var call = new Call(rig, Procedure.CURSOR);
    call.out("rows", OutputBind.Type.CURSOR).run();
    TestCursor rows = call.outputCursor("rows");
    call.cursor.close();
    assertThat(rows.columns()).hasSize(1);
    assertThat(ids(rows.rest())).containsExactly("1", "2", "3");
  }
}
