package io.baton.server.admin;

/**
 * One module that an instance's configuration names.
 *
 * @param kind {@code connection}, {@code protocol}, {@code auth}, {@code filter}, ...
 * @param bundleId the bundle that new work goes to, or -1 if there is none
 * @param failures how often the module has thrown
 * @param droppedEvents for loggers and notifications
 * @param problem why it is not running, or its latest failure; otherwise empty
 */
public record ModuleStatus(
    String instance,
    String kind,
    String name,
    long bundleId,
    long failures,
    long droppedEvents,
    String problem) {}
