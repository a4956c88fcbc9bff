/** The events notification. */
@NullMarked
package io.baton.notification.events;

import org.jspecify.annotations.NullMarked;
