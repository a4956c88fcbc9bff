/** The wire protocol of SQL Relay's own clients. */
@NullMarked
package io.baton.sqlrclient;

import org.jspecify.annotations.NullMarked;
