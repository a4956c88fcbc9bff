/** Subscriptions, storms and retries. The webhook carries a private copy of this package. */
@NullMarked
package io.baton.notification.delivery;

import org.jspecify.annotations.NullMarked;
