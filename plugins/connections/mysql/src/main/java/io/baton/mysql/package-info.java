/**
 * The MySQL and MariaDB connector. MariaDB Connector/J logs in and answers metadata lists.
 * Statements go over its socket directly, because the driver speaks only UTF-8, closes a connection
 * whose character set changes, and holds whole rows in memory.
 */
@NullMarked
package io.baton.mysql;

import org.jspecify.annotations.NullMarked;
