/** The webhook notification. */
@NullMarked
package io.baton.notification.webhook;

import org.jspecify.annotations.NullMarked;
