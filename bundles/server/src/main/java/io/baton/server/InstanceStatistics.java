package io.baton.server;

import io.baton.core.Statistics;
import java.time.Instant;
import java.util.List;

record InstanceStatistics(
    Instant startedAt,
    long clientsAccepted,
    int clients,
    int peakClients,
    int waiting,
    int peakWaiting,
    int maxListeners,
    long refused,
    int connections,
    List<Holder> holders)
    implements Statistics {}
