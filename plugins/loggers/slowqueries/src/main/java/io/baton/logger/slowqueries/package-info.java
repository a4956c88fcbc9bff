/** The slowqueries logger. */
@NullMarked
package io.baton.logger.slowqueries;

import org.jspecify.annotations.NullMarked;
