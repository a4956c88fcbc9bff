package io.baton.server.session;

import io.baton.config.InstanceConfig;
import io.baton.server.event.Events;
import io.baton.server.pool.Pool;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.LongAdder;

/** What all sessions of an instance share. */
public record SessionServices(
    InstanceConfig config,
    Pool pool,
    Modules modules,
    Events events,
    LoginThrottle throttle,
    ScheduledExecutorService timer,
    LongAdder queries,
    LongAdder errors) {}
