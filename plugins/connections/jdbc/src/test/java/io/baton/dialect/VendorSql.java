package io.baton.dialect;

import io.baton.testkit.Fixture;
import io.baton.testkit.Procedure;
import io.baton.testkit.SqlDialect;
import io.baton.testkit.ValueType;
import java.util.Map;

/** The suite's SQL, with what differs from the standard given as tables. */
public class VendorSql extends SqlDialect {
  private final Map<ValueType, String> types;
  private final Map<Procedure, String> procedures;

  /** A procedure is its call, a line break, and the statement that creates it. */
  public VendorSql(Map<ValueType, String> types, Map<Procedure, String> procedures) {
    this.types = types;
    this.procedures = procedures;
  }

  @Override
  public String typeName(ValueType type) {
    return types.getOrDefault(type, super.typeName(type));
  }

  @Override
  public Fixture procedure(Procedure procedure) {
    if (!procedures.containsKey(procedure)) {
      return super.procedure(procedure);
    }
    String[] parts = procedures.get(procedure).split("\n", 2);
    String drop = parts[1].replaceFirst("(?s)create (\\w+ \\w+).*", "drop $1");
    return Fixture.of(parts[0]).createdBy(parts[1]).droppedBy(drop);
  }
}
