package io.baton.server.admin;

/**
 * The part of an instance's pool that belongs to one {@code <connection>}.
 *
 * @param max the limit of the whole instance
 * @param waiting the clients queued for the whole instance
 * @param sessions how many times these connections have been lent
 * @param problem why the latest login failed; empty while the database is up
 */
public record PoolStatus(
    String instance,
    String connectionId,
    int metric,
    int idle,
    int busy,
    int opening,
    int max,
    int waiting,
    long sessions,
    String problem) {}
