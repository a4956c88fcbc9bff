/** The debug logger. */
@NullMarked
package io.baton.logger.debug;

import org.jspecify.annotations.NullMarked;
