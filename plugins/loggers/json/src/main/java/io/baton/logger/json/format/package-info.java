/** Events as JSON. The syslog logger and the webhook carry private copies of this package. */
@NullMarked
package io.baton.logger.json.format;

import org.jspecify.annotations.NullMarked;
