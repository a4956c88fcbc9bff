/** The sql logger. */
@NullMarked
package io.baton.logger.sql;

import org.jspecify.annotations.NullMarked;
