/** The json logger. */
@NullMarked
package io.baton.logger.json;

import org.jspecify.annotations.NullMarked;
