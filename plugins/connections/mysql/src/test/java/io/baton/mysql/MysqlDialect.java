package io.baton.mysql;

import io.baton.core.BatonException;
import io.baton.testkit.Fixture;
import io.baton.testkit.Procedure;
import io.baton.testkit.SqlDialect;
import io.baton.testkit.TestSession;
import io.baton.testkit.ValueType;

/** The contract suite's SQL as MySQL writes it. */
final class MysqlDialect extends SqlDialect {
  private static final String RISING = "select id from baton_items order by id";

  @Override
  public String typeName(ValueType type) {
    return switch (type) {
      case TIMESTAMP -> "datetime(6)";
      case BLOB -> "longblob";
      case CLOB -> "longtext";
      case IDENTITY -> "integer auto_increment primary key";
      default -> super.typeName(type);
    };
  }

  @Override
  public Fixture temporaryTable() {
    return Fixture.of("baton_temp").createdBy("create temporary table baton_temp (id integer)");
  }

  @Override
  public String changeSetting() {
    return "set time_zone = '+03:17'";
  }

  @Override
  public String readSetting() {
    return "select @@time_zone";
  }

  @Override
  public Fixture otherUser() {
    return Fixture.of("baton_other")
        .createdBy(
            "create user baton_other identified by '" + OTHER_PASSWORD + "'",
            "grant all on * to baton_other")
        .droppedBy("drop user baton_other");
  }

  @Override
  public void kill(TestSession victim, TestSession admin) throws BatonException {
    admin.execute("kill " + victim.value("select connection_id()"));
  }

  @Override
  public Fixture procedure(Procedure procedure) {
    return switch (procedure) {
      case NOTHING ->
          routine("baton_store(<a>)", "a int", "insert into baton_items (id) values (a)");
      case ONE_VALUE ->
          routine(
              "baton_sum(<a>, <b>, <total>)", "a int, b int, out total int", "set total = a + b");
      case SEVERAL_VALUES ->
          routine(
              "baton_values(<a>, <twice>, <word>, <ratio>, <moment>, <missing>)",
              "a int, out twice int, out word text, out ratio double, out moment datetime, out missing text",
              "set twice = a * 2, word = 'baton', ratio = 1.5, moment = '2001-02-03 04:05:06'");
      case RESULT_SET -> routine("baton_rows()", "", RISING);
      case SEVERAL_RESULT_SETS -> routine("baton_results()", "", RISING + "; " + RISING + " desc");
      case INPUT_OUTPUT ->
          routine(
              "baton_bump(<n>, <s>)",
              "inout n int, inout s text",
              "set n = n + 1, s = concat(s, '!')");
      case LOBS ->
          routine(
              "baton_lobs(<b>, <c>, <bcopy>, <ccopy>)",
              "b longblob, c longtext, out bcopy longblob, out ccopy longtext",
              "set bcopy = b, ccopy = c");
      case CURSOR -> super.procedure(procedure);
    };
  }

  static Fixture routine(String call, String parameters, String body) {
    String name = call.substring(0, call.indexOf('('));
    return Fixture.of("call " + call)
        .createdBy("create procedure %s(%s) begin %s; end".formatted(name, parameters, body))
        .droppedBy("drop procedure " + name);
  }
}
