package io.baton.server.session;

import io.baton.rudiments.SqlSyntax;
import java.util.Set;

/** What the pipeline must know of a connector's SQL. */
record Dialect(
    Set<SqlSyntax> syntax, String bindFormat, String cursorBindFormat, boolean supportsBinds) {}
