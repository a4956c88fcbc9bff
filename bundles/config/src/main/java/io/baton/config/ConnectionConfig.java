package io.baton.config;

import io.baton.core.Settings;
import io.baton.core.connection.ConnectString;

/**
 * One {@code <connection>}.
 *
 * @param initialConnections its share of the instance's {@code connections}
 * @param settings the tag, with legacy attributes under their current names
 */
public record ConnectionConfig(
    String id,
    ConnectString connectString,
    int metric,
    int initialConnections,
    boolean behindLoadBalancer,
    Settings settings) {}
