/** The stalecursors logger. */
@NullMarked
package io.baton.logger.stalecursors;

import org.jspecify.annotations.NullMarked;
