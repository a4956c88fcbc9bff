/** The SQLite connector. */
@NullMarked
package io.baton.sqlite;

import org.jspecify.annotations.NullMarked;
