/** The connector for any database with a JDBC driver. */
@NullMarked
package io.baton.genericjdbc;

import org.jspecify.annotations.NullMarked;
