package io.baton.server.session;

import io.baton.config.InstanceConfig;
import io.baton.server.event.Events;
import io.baton.server.pool.Pool;
import java.util.concurrent.atomic.LongAdder;

/** What all sessions of an instance share. */
public record SessionServices(
    InstanceConfig config,
    Pool pool,
    Gatekeeper gatekeeper,
    Events events,
    LongAdder queries,
    LongAdder errors) {}
