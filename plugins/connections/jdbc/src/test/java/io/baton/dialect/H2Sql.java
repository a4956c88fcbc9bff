package io.baton.dialect;

import io.baton.core.BatonException;
import io.baton.testkit.Fixture;
import io.baton.testkit.TestSession;
import io.baton.testkit.ValueType;
import java.util.Map;

/** The suite's SQL for H2, in any of its modes. */
public class H2Sql extends VendorSql {
  public H2Sql() {
    super(Map.of(ValueType.TIMESTAMP, "timestamp(6)", ValueType.DATE, "date"), Map.of());
  }

  @Override
  public String literal(ValueType type, String text) {
    return type == ValueType.ZONED_TIMESTAMP
        ? "timestamp with time zone '" + text + "'"
        : super.literal(type, text);
  }

  @Override
  public Fixture temporaryTable() {
    return Fixture.of("baton_temp")
        .createdBy("create local temporary table baton_temp (id integer)");
  }

  @Override
  public String changeSetting() {
    return "set lock_timeout 1234";
  }

  @Override
  public String readSetting() {
    return "select lock_timeout()";
  }

  @Override
  public Fixture otherUser() {
    return Fixture.of("BATON_OTHER")
        .createdBy("create user baton_other password '" + OTHER_PASSWORD + "' admin")
        .droppedBy("drop user baton_other");
  }

  @Override
  public void kill(TestSession victim, TestSession admin) throws BatonException {
    admin.value("select abort_session(" + victim.value("select session_id()") + ")");
  }
}
