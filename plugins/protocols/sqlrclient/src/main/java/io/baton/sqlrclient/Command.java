package io.baton.sqlrclient;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The commands, with their numbers on the wire. */
enum Command {
  NEW_QUERY(0),
  FETCH_RESULT_SET(1),
  ABORT_RESULT_SET(2),
  SUSPEND_RESULT_SET(3),
  RESUME_RESULT_SET(4),
  SUSPEND_SESSION(5),
  END_SESSION(6),
  PING(7),
  IDENTIFY(8),
  COMMIT(9),
  ROLLBACK(10),
  AUTH(11),
  SET_AUTO_COMMIT(12),
  RE_EXECUTE_QUERY(13),
  FETCH_FROM_BIND_CURSOR(14),
  DB_VERSION(15),
  BIND_FORMAT(16),
  SERVER_VERSION(17),
  GET_CATALOG_LIST(18),
  GET_TABLE_LIST(19),
  GET_COLUMN_LIST(20),
  SELECT_DATABASE(21),
  GET_CURRENT_DATABASE(22),
  GET_LAST_INSERT_ID(23),
  BEGIN(24),
  GET_QUERY_TREE(25),
  DB_HOST_NAME(27),
  DB_IP_ADDRESS(28),
  GET_TRANSLATED_QUERY(29),
  GET_PROCEDURE_BIND_AND_COLUMN_LIST(30),
  GET_TYPE_INFO_LIST(31),
  GET_PROCEDURE_LIST(32),
  GET_SCHEMA_LIST(33),
  GET_TABLE_TYPE_LIST(34),
  GET_PRIMARY_KEYS_LIST(35),
  GET_KEY_AND_INDEX_LIST(36),
  GET_CURRENT_SCHEMA(37),
  NEXT_RESULT_SET(38),
  GET_TABLE_LIST_2(39),
  NEXT_VAL_FORMAT(40),
  SELECT_SCHEMA(41),
  SET_ISOLATION_LEVEL(42),
  GET_ISOLATION_LEVEL(43),
  GET_DATABASE_FEATURES(44),
  GET_AUTO_COMMIT(45),
  GET_LAST_INSERT_ID_LIST(46),
  SELECT_CATALOG(47),
  GET_CURRENT_CATALOG(48),
  GET_DATABASE_IS_SCHEMA(49),
  GET_DATABASE_LIST(50),
  GET_DEFAULT_ISOLATION_LEVEL(51),
  GET_CURRENT_USER(52),
  SET_TRANSACTION_MODEL(53),
  GET_TRANSACTION_MODEL(54),
  GET_DEFAULT_TRANSACTION_MODEL(55),
  GET_IN_TRANSACTION(56),
  HELLO(Generation.MARKER),
  OLD_HELLO(Generation.OLD_MARKER);

  private static final Map<Integer, Command> BY_NUMBER =
      Arrays.stream(values()).collect(Collectors.toMap(command -> command.number, c -> c));

  private static final Set<Command> LISTS =
      EnumSet.of(
          GET_CATALOG_LIST,
          GET_TABLE_LIST,
          GET_COLUMN_LIST,
          GET_PROCEDURE_BIND_AND_COLUMN_LIST,
          GET_TYPE_INFO_LIST,
          GET_PROCEDURE_LIST,
          GET_SCHEMA_LIST,
          GET_TABLE_TYPE_LIST,
          GET_PRIMARY_KEYS_LIST,
          GET_KEY_AND_INDEX_LIST,
          GET_TABLE_LIST_2,
          GET_LAST_INSERT_ID_LIST,
          GET_DATABASE_LIST);

  private final int number;

  Command(int number) {
    this.number = number;
  }

  static @Nullable Command of(int number) {
    return BY_NUMBER.get(number);
  }

  int number() {
    return number;
  }

  boolean isList() {
    return LISTS.contains(this);
  }
}
