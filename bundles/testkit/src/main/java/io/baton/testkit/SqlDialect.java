package io.baton.testkit;

import io.baton.core.BatonException;
import java.util.Locale;

/**
 * The SQL that the suite sends, which by default is standard. Override what differs. Whatever
 * belongs to a feature that the connector lacks is never asked for.
 */
public class SqlDialect {
  /** The password of {@link #otherUser}. */
  public static final String OTHER_PASSWORD = "Other_secret9";

  public SqlDialect() {}

  public String typeName(ValueType type) {
    return type.standardName;
  }

  /** A number, date or time as SQL. The text is such as {@code 2001-02-03 04:05:06+05:30}. */
  public String literal(ValueType type, String text) {
    return switch (type) {
      case DATE -> "date '" + text + "'";
      case TIME -> "time '" + text + "'";
      case TIMESTAMP, ZONED_TIMESTAMP -> "timestamp '" + text + "'";
      default -> text;
    };
  }

  /**
   * What reading that number, date or time gives, such as a date with midnight added. Zeros at the
   * end of a time's fraction do not count, and zoned times are compared as instants.
   */
  public String asRead(ValueType type, String text) {
    return text;
  }

  public String createTable(String name, ValueType type) {
    return "create table %s (id %s not null primary key, val %s)"
        .formatted(name, typeName(ValueType.INTEGER), typeName(type));
  }

  /** Its errors are ignored. */
  public String dropTable(String name) {
    return "drop table " + name;
  }

  /** Both columns of a {@link Table}, in the order of their ids. */
  public String selectAll(String table) {
    return "select * from " + table + " order by id";
  }

  /** A query that is too large to be read to its end. The table has 100 rows. */
  public String hugeResult(String table) throws Exception {
    return "select a.id from %1$s a, %1$s b, %1$s c, %1$s d, %1$s e".formatted(table);
  }

  /** An empty table with an {@link ValueType#IDENTITY} {@code id} and a text {@code val}. */
  public Fixture identityTable(String name) {
    return Fixture.of(name)
        .createdBy(
            "create table %s (id %s, val %s)"
                .formatted(name, typeName(ValueType.IDENTITY), typeName(ValueType.TEXT)))
        .droppedBy(dropTable(name));
  }

  /** A temporary table with an integer {@code id}, whose rows outlive a commit. */
  public Fixture temporaryTable() {
    return Fixture.of("baton_temp")
        .createdBy("create global temporary table baton_temp (id integer) on commit preserve rows")
        .droppedBy(dropTable("baton_temp"));
  }

  /** Opens a transaction by SQL; empty if no statement does. */
  public String begin() {
    return "start transaction";
  }

  /** Changes what {@link #readSetting} gives, for the rest of the session. */
  public String changeSetting() {
    return "set time zone interval '+03:17' hour to minute";
  }

  public String readSetting() {
    return "values (extract(timezone_minute from current_timestamp))";
  }

  /** A second catalog, under the name that selects it. */
  public Fixture otherCatalog() throws Exception {
    return Fixture.of("baton_other")
        .createdBy("create database baton_other")
        .droppedBy("drop database baton_other");
  }

  /** A second schema, under the name that selects it. */
  public Fixture otherSchema() throws Exception {
    return Fixture.of("BATON_OTHER")
        .createdBy("create schema \"BATON_OTHER\"")
        .droppedBy("drop schema \"BATON_OTHER\"");
  }

  /** A second user, who can log in with {@link #OTHER_PASSWORD}. */
  public Fixture otherUser() throws Exception {
    return Fixture.of("BATON_OTHER")
        .createdBy("create user \"BATON_OTHER\" password '" + OTHER_PASSWORD + "'")
        .droppedBy("drop user \"BATON_OTHER\"");
  }

  /** Ends the victim's connection on the database's side, as an admin or a crash would. */
  public void kill(TestSession victim, TestSession admin) throws Exception {
    try {
      victim.execute("disconnect");
    } catch (BatonException expected) {
      // The connection may end before it has answered.
    }
  }

  public Fixture procedure(Procedure procedure) {
    String rising = "declare rising cursor with return for select id from baton_items order by id;";
    String falling =
        "declare falling cursor with return for select id from baton_items order by id desc;";
    return switch (procedure) {
      case NOTHING ->
          standard(
              "baton_store(<a>)",
              "(in a integer) modifies sql data",
              "insert into baton_items (id) values (a);");
      case ONE_VALUE ->
          standard(
              "baton_sum(<a>, <b>, <total>)",
              "(in a integer, in b integer, out total integer)",
              "set total = a + b;");
      case SEVERAL_VALUES ->
          standard(
              "baton_values(<a>, <twice>, <word>, <ratio>, <moment>, <missing>)",
              "(in a integer, out twice integer, out word {TEXT}, out ratio {DOUBLE},"
                  + " out moment {TIMESTAMP}, out missing {TEXT})",
              "set twice = a * 2; set word = 'baton'; set ratio = 1.5; set missing = null;"
                  + " set moment = %s;"
                      .formatted(literal(ValueType.TIMESTAMP, "2001-02-03 04:05:06")));
      case RESULT_SET ->
          standard(
              "baton_rows()", "() reads sql data dynamic result sets 1", rising + " open rising;");
      case SEVERAL_RESULT_SETS ->
          standard(
              "baton_results()",
              "() reads sql data dynamic result sets 2",
              rising + falling + " open rising; open falling;");
      case INPUT_OUTPUT ->
          standard(
              "baton_bump(<n>, <s>)",
              "(inout n integer, inout s {TEXT})",
              "set n = n + 1; set s = s || '!';");
      case LOBS ->
          standard(
              "baton_lobs(<b>, <c>, <bcopy>, <ccopy>)",
              "(in b {BLOB}, in c {CLOB}, out bcopy {BLOB}, out ccopy {CLOB})",
              "set bcopy = b; set ccopy = c;");
      case CURSOR ->
          throw new AssertionError(
              "Standard SQL has no cursor parameter. Override SqlDialect.procedure for CURSOR, or"
                  + " declare that the connector lacks CURSOR_BINDS.");
    };
  }

  private Fixture standard(String call, String signature, String body) {
    String name = call.substring(0, call.indexOf('('));
    String typed = signature;
    for (ValueType type : ValueType.values()) {
      typed = typed.replace("{" + type + "}", typeName(type));
    }
    return Fixture.of("call " + call)
        .createdBy(
            String.format(
                Locale.ROOT, "create procedure %s%s begin atomic %s end", name, typed, body))
        .droppedBy("drop procedure " + name);
  }
}
