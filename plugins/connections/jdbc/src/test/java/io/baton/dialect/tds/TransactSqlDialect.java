package io.baton.dialect.tds;

import io.baton.dialect.VendorSql;
import io.baton.testkit.Fixture;
import io.baton.testkit.Procedure;
import io.baton.testkit.ValueType;
import java.util.Map;

/** The suite's SQL for SQL Server and ASE. */
public final class TransactSqlDialect extends VendorSql {
  private static final String IDS = " select id from baton_items order by id";

  public TransactSqlDialect(Map<ValueType, String> types) {
    super(
        types,
        Map.of(
            Procedure.NOTHING,
            "exec baton_store <a>\ncreate procedure baton_store @a int as insert into baton_items (id) values (@a)",
            Procedure.ONE_VALUE,
            "exec baton_sum <a>, <b>, <total> output\ncreate procedure baton_sum @a int, @b int, @total int output as select @total = @a + @b",
            Procedure.SEVERAL_VALUES,
            """
            exec baton_values <a>, <twice> output, <word> output, <ratio> output, <moment> output, <missing> output
            create procedure baton_values @a int, @twice int output, @word varchar(20) output,
              @ratio float output, @moment datetime output, @missing varchar(20) output as
            select @twice = @a * 2, @word = 'baton', @ratio = 1.5, @moment = '20010203 04:05:06', @missing = null
            """,
            Procedure.RESULT_SET,
            "exec baton_rows\ncreate procedure baton_rows as" + IDS,
            Procedure.SEVERAL_RESULT_SETS,
            "exec baton_results\ncreate procedure baton_results as" + IDS + IDS + " desc",
            Procedure.INPUT_OUTPUT,
            "exec baton_bump <n> output, <s> output\ncreate procedure baton_bump @n int output, @s %s output as select @n = @n + 1, @s = @s + '!'"
                .formatted(types.get(ValueType.TEXT)),
            Procedure.LOBS,
            """
            exec baton_lobs <b>, <c>, <bcopy> output, <ccopy> output
            create procedure baton_lobs @b %1$s, @c %2$s, @bcopy %1$s output, @ccopy %2$s output as
            select @bcopy = @b, @ccopy = @c
            """
                .formatted(types.get(ValueType.BLOB), types.get(ValueType.CLOB))));
  }

  @Override
  public String literal(ValueType type, String text) {
    return text.matches(".*[0-9][-:].*") ? "'" + text + "'" : text;
  }

  @Override
  public String createTable(String name, ValueType type) {
    return super.createTable(name, type).replaceFirst("\\)$", " null)");
  }

  @Override
  public Fixture temporaryTable() {
    return Fixture.of("#baton_temp").createdBy("create table #baton_temp (id int)");
  }

  @Override
  public String changeSetting() {
    return "set datefirst 3";
  }

  @Override
  public String readSetting() {
    return "select @@datefirst";
  }
}
