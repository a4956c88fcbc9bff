package io.baton.triggers;

/** A stretch of a statement's text; {@code end} is just after it. */
record Span(int start, int end) {
  String in(String sql) {
    return sql.substring(start, end);
  }
}
