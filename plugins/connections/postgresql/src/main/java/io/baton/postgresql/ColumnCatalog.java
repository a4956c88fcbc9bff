package io.baton.postgresql;

import io.baton.core.BatonException;
import io.baton.core.connection.Column;
import io.baton.core.connection.ConnectString;
import io.baton.rudiments.Lenient;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Describes fields as SQL Relay's clients expect, looking in the catalog where the settings ask.
 */
final class ColumnCatalog {
  static final long BYTEA_OID = 17;

  private static final int VARLENA_HEADER = 4;
  private static final int DEFAULT_TIME_DIGITS = 6;

  /** The types that clients have a name for. Others, json and xml among them, are UNKNOWN. */
  private static final Set<String> KNOWN =
      Set.of(
          ("bool bytea char name int8 int2 int2vector int4 regproc text oid tid xid cid oidvector"
                  + " point lseg path box polygon line float4 float8 circle money macaddr inet cidr"
                  + " aclitem bpchar varchar date time timestamp timestamptz interval timetz bit"
                  + " varbit numeric refcursor regprocedure regoper regoperator regclass regtype")
              .split(" "));

  private static final Set<String> KNOWN_WITHOUT_ARRAY =
      Set.of("record", "cstring", "void", "pg_type", "pg_attribute", "pg_proc", "pg_class");

  private final Backend backend;
  private final boolean looksUpTypes;
  private final boolean looksUpTables;
  private final boolean looksUpNullability;
  private final Map<Long, String> builtInTypes = new HashMap<>();

  ColumnCatalog(Backend backend, ConnectString settings) throws BatonException {
    this.backend = backend;
    looksUpTypes = Lenient.flag(settings.text("typemangling", "no")).isEmpty();
    looksUpTables = Lenient.flag(settings.text("tablemangling", "no")).orElse(true);
    looksUpNullability = settings.flag("enablecolumnisnullable", false);
    for (List<String> type :
        backend.query("select oid, typname from pg_catalog.pg_type where oid < 10000")) {
      builtInTypes.put(Long.valueOf(type.get(0)), type.get(1));
    }
  }

  /** Whether describing may run queries, which cannot be done while rows are arriving. */
  boolean runsQueries() {
    return looksUpTypes || looksUpTables || looksUpNullability;
  }

  List<Column> describe(List<Field> fields) throws BatonException {
    List<List<String>> looked = lookUp(fields);
    var columns = new ArrayList<Column>(fields.size());
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      List<String> facts = looked.isEmpty() ? List.of("", "", "", "") : looked.get(i);
      String type = builtInTypes.getOrDefault(field.typeOid(), facts.get(0));
      String table = field.tableOid() == 0 ? "" : Long.toString(field.tableOid());
      columns.add(
          withAttributes(
                  sized(
                      Column.of(field.name(), looksUpTypes ? type : standardName(type)),
                      type,
                      field),
                  facts)
              .withTable(looksUpTables ? facts.get(1) : table));
    }
    return columns;
  }

  private Column withAttributes(Column column, List<String> facts) {
    if (!looksUpNullability) {
      return column;
    }
    String attribute = facts.get(2);
    String keys = facts.get(3);
    return column
        .withFlag(Column.Flag.NULLABLE, !attribute.contains("n"))
        .withFlag(Column.Flag.AUTO_INCREMENT, attribute.contains("a"))
        .withFlag(Column.Flag.PRIMARY_KEY, keys.contains("p"))
        .withFlag(Column.Flag.UNIQUE, keys.contains("u"))
        .withFlag(Column.Flag.PART_OF_KEY, keys.contains("k"));
  }

  /** For each field its type's name, its table's name, and letters for its attributes and keys. */
  private List<List<String>> lookUp(List<Field> fields) throws BatonException {
    boolean needed = false;
    for (Field field : fields) {
      needed |= looksUpTypes && !builtInTypes.containsKey(field.typeOid());
      needed |= (looksUpTables || looksUpNullability) && field.tableOid() != 0;
    }
    if (!needed) {
      return List.of();
    }
    var values = new StringJoiner(",");
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      values.add(
          "(" + i + "," + field.typeOid() + "," + field.tableOid() + "," + field.attribute() + ")");
    }
    return backend.query(
        """
        select (select typname from pg_catalog.pg_type where oid = t::oid),
          (select relname from pg_catalog.pg_class where oid = r::oid),
          (select concat(case when attnotnull then 'n' end, case when attidentity <> ''
              or pg_catalog.pg_get_expr(adbin, adrelid) like 'nextval(%%' then 'a' end)
            from pg_catalog.pg_attribute
            left join pg_catalog.pg_attrdef on adrelid = attrelid and adnum = attnum
            where attrelid = r::oid and attnum = a),
          (select string_agg(concat('k', case when indisprimary then 'p' end,
              case when indisunique and indnatts = 1 then 'u' end), '')
            from pg_catalog.pg_index where indrelid = r::oid and a = any (indkey))
        from (values %s) f (n, t, r, a) order by n
        """
            .formatted(values));
  }

  private static String standardName(String type) {
    if (KNOWN.contains(type) || KNOWN_WITHOUT_ARRAY.contains(type)) {
      return type.toUpperCase(Locale.ROOT);
    } else if (type.startsWith("_") && KNOWN.contains(type.substring(1))) {
      return type.substring(1).toUpperCase(Locale.ROOT) + "_ARRAY";
    }
    return "UNKNOWN";
  }

  private static Column sized(Column column, String type, Field field) {
    int modifier = field.modifier();
    int declared = Math.max(modifier - VARLENA_HEADER, 0);
    return switch (type) {
      case "bpchar", "varchar" -> column.withSize(declared, 0, 0);
      case "numeric" -> column.withSize(declared >> 16, declared >> 16, declared & 0xFFFF);
      case "time", "timetz", "timestamp", "timestamptz" ->
          column.withSize(field.size(), 0, modifier < 0 ? DEFAULT_TIME_DIGITS : modifier);
      default -> column.withSize(field.size() >= 0 ? field.size() : Math.max(modifier, 0), 0, 0);
    };
  }
}
