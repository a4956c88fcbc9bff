package io.baton.oracle;

import io.baton.dialect.VendorSql;
import io.baton.testkit.Procedure;
import io.baton.testkit.ValueType;
import java.math.BigDecimal;
import java.util.Map;

/** The suite's SQL for a real Oracle. */
final class OracleServerSql extends VendorSql {
  private static final String OPEN = " open %s for select id from baton_items order by id%s;";
  private static final String RISING = OPEN.formatted("c", "") + " dbms_sql.return_result(c);";

  OracleServerSql() {
    super(
        Map.of(
            ValueType.BIGINT, "number(19)",
            ValueType.TEXT, "varchar2(200 char)",
            ValueType.BINARY, "raw(300)"),
        Map.of(
            Procedure.NOTHING,
            procedure(
                "baton_store(<a>)", "(a number) as begin insert into baton_items (id) values (a);"),
            Procedure.ONE_VALUE,
            procedure(
                "baton_sum(<a>, <b>, <total>)",
                "(a number, b number, t out number) as begin t := a + b;"),
            Procedure.SEVERAL_VALUES,
            procedure(
                "baton_values(<a>, <twice>, <word>, <ratio>, <moment>, <missing>)",
                "(a number, t out number, w out varchar2, r out number, m out timestamp, n out varchar2)"
                    + " as begin t := a * 2; w := 'baton'; r := 1.5; m := timestamp '2001-02-03 04:05:06';"),
            Procedure.RESULT_SET,
            procedure("baton_rows()", " as c sys_refcursor; begin" + RISING),
            Procedure.SEVERAL_RESULT_SETS,
            procedure(
                "baton_results()",
                " as c sys_refcursor; d sys_refcursor; begin"
                    + RISING
                    + OPEN.formatted("d", " desc")
                    + " dbms_sql.return_result(d);"),
            Procedure.INPUT_OUTPUT,
            procedure(
                "baton_bump(<n>, <s>)",
                "(n in out number, s in out varchar2) as begin n := n + 1; s := s || '!';"),
            Procedure.LOBS,
            procedure(
                "baton_lobs(<b>, <c>, <bcopy>, <ccopy>)",
                "(b blob, c clob, x out blob, y out clob) as begin x := b; y := c;"),
            Procedure.CURSOR,
            procedure(
                "baton_cursor(<rows>)",
                "(c out sys_refcursor) as begin" + OPEN.formatted("c", ""))));
  }

  private static String procedure(String call, String rest) {
    return "begin %s; end;\ncreate procedure %s%s end;"
        .formatted(call, call.substring(0, call.indexOf('(')), rest);
  }

  @Override
  public String literal(ValueType type, String text) {
    return super.literal(type, type == ValueType.ZONED_TIMESTAMP ? text.replace("+", " +") : text);
  }

  @Override
  public String asRead(ValueType type, String text) {
    return switch (type) {
      case DATE -> text + " 00:00:00";
      case DECIMAL -> new BigDecimal(text).stripTrailingZeros().toPlainString();
      default -> text;
    };
  }

  @Override
  public String changeSetting() {
    return "alter session set nls_date_format = 'YYYY'";
  }

  @Override
  public String readSetting() {
    return "select sys_context('userenv', 'nls_date_format') from dual";
  }
}
