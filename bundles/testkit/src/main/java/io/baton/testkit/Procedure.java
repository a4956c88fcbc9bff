package io.baton.testkit;

/**
 * The stored procedures that the suite calls. {@link SqlDialect#procedure} writes them.
 *
 * <p>A call marks its binds as {@code <a>}, by the names given here; each becomes a marker in the
 * cursor's format. Where a database returns outputs as a row, leave their marks out and return the
 * columns in the order given here. The table {@code baton_items(id, val)} exists, with the ids 1, 2
 * and 3.
 */
public enum Procedure {
  /** {@code baton_store} inserts the integer {@code <a>} as an id. It keeps these two names. */
  NOTHING,
  /** Takes the integers {@code <a>} and {@code <b>}, and gives their {@code <total>}. */
  ONE_VALUE,
  /**
   * Takes the integer {@code <a>}. Gives the integer {@code <twice>} that, the text {@code <word>}
   * "baton", the double {@code <ratio>} 1.5, the timestamp {@code <moment>} 2001-02-03 04:05:06,
   * and the text {@code <missing>} NULL.
   */
  SEVERAL_VALUES,
  /** Returns the ids in rising order. */
  RESULT_SET,
  /** Returns the ids in rising order, then in falling order. */
  SEVERAL_RESULT_SETS,
  /** Adds 1 to the integer {@code <n>}, and "!" to the text {@code <s>}. */
  INPUT_OUTPUT,
  /**
   * Copies the BLOB {@code <b>} and the CLOB {@code <c>} to {@code <bcopy>} and {@code <ccopy>}.
   */
  LOBS,
  /** Opens the cursor {@code <rows>} on the ids in rising order. */
  CURSOR
}
