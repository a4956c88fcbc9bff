package io.baton.postgresql;

import io.baton.core.connection.Column;
import java.util.List;

/** A statement that the server holds under a name, and the shape of its result. */
record Prepared(String name, long generation, List<Field> fields, List<Column> columns) {}
