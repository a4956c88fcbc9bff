/** The syslog logger. */
@NullMarked
package io.baton.logger.syslog;

import org.jspecify.annotations.NullMarked;
