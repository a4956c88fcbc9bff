package io.baton.notification.delivery;

import io.baton.core.Settings;
import io.baton.core.event.Event;

/**
 * Something to tell.
 *
 * @param tag the {@code <event>} tag that asked for it
 * @param repeats 0 for an event that is told by itself; otherwise how many were held back since the
 *     last notice, of which {@code event} is the latest
 */
public record Notice(Settings tag, Event event, long repeats) {}
