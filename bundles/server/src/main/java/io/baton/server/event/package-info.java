/** Carries events to loggers and notifications without making a query wait. */
@NullMarked
package io.baton.server.event;

import org.jspecify.annotations.NullMarked;
