package io.baton.core.connection;

import java.util.EnumSet;
import java.util.Set;

/** The description of a result column. Immutable: each {@code with} method returns a copy. */
public final class Column {
  /** What is known to be true of a column. */
  public enum Flag {
    NULLABLE,
    PRIMARY_KEY,
    UNIQUE,
    PART_OF_KEY,
    UNSIGNED,
    ZERO_FILLED,
    BINARY,
    AUTO_INCREMENT
  }

  private final String name;
  private final String type;
  private final int length;
  private final int precision;
  private final int scale;
  private final Set<Flag> flags;
  private final String table;

  private Column(
      String name,
      String type,
      int length,
      int precision,
      int scale,
      Set<Flag> flags,
      String table) {
    this.name = name;
    this.type = type;
    this.length = length;
    this.precision = precision;
    this.scale = scale;
    this.flags = flags;
    this.table = table;
  }

  /**
   * A nullable column of no known size or table.
   *
   * @param type any name; clients convert fields by the usual upper-case ones, such as {@code
   *     INTEGER}, {@code DECIMAL}, {@code VARCHAR} and {@code BLOB}
   */
  public static Column of(String name, String type) {
    return new Column(name, type, 0, 0, 0, EnumSet.of(Flag.NULLABLE), "");
  }

  public Column withSize(int length, int precision, int scale) {
    return new Column(name, type, length, precision, scale, flags, table);
  }

  public Column withFlag(Flag flag, boolean value) {
    Set<Flag> changed = EnumSet.copyOf(flags);
    if (value) {
      changed.add(flag);
    } else {
      changed.remove(flag);
    }
    return new Column(name, type, length, precision, scale, changed, table);
  }

  public Column withTable(String table) {
    return new Column(name, type, length, precision, scale, flags, table);
  }

  public String name() {
    return name;
  }

  public String type() {
    return type;
  }

  public int length() {
    return length;
  }

  public int precision() {
    return precision;
  }

  public int scale() {
    return scale;
  }

  public boolean is(Flag flag) {
    return flags.contains(flag);
  }

  public String table() {
    return table;
  }

  @Override
  public String toString() {
    return name + " " + type;
  }
}
