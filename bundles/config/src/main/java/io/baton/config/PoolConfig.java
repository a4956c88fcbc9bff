package io.baton.config;

import java.time.Duration;

/**
 * The size and queue of an instance's pool. A zero {@code softTtl}, {@code maxSessionCount} or
 * {@code listenerTimeout} and a negative {@code maxListeners} mean no limit.
 */
public record PoolConfig(
    int connections,
    int maxConnections,
    int maxQueueLength,
    int growBy,
    Duration ttl,
    Duration softTtl,
    int maxSessionCount,
    int maxListeners,
    Duration listenerTimeout,
    boolean reloginAtStart,
    boolean waitForDownDatabase) {}
