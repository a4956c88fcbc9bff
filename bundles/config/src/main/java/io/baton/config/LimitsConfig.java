package io.baton.config;

import io.baton.core.protocol.Limits;

/** An instance's size limits. */
public record LimitsConfig(
    int maxQuerySize,
    int maxBindCount,
    int maxBindNameSize,
    int maxStringBindValueSize,
    int maxLobBindValueSize,
    int maxClientInfoSize,
    int maxErrorSize)
    implements Limits {}
