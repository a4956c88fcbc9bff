package io.baton.config;

import io.baton.core.Settings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One {@code <listener>}.
 *
 * @param port 0 for no TCP
 * @param settings the tag, with the attributes that it inherits from its instance
 */
public record ListenerConfig(
    String protocol, List<String> addresses, int port, @Nullable Path socket, Settings settings) {}
