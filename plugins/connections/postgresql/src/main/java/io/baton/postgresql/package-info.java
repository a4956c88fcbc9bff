/**
 * The PostgreSQL connector.
 *
 * <p>The JDBC driver logs in, checks certificates and cancels. Statements go over its socket
 * directly, because through JDBC a result streams only inside a transaction and in batches of
 * unbounded size, {@code $1} and {@code ?} are misread, and changing the date style or the client
 * encoding closes the connection.
 */
@NullMarked
package io.baton.postgresql;

import org.jspecify.annotations.NullMarked;
