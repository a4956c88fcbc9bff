package io.baton.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One {@code <instance>}, with defaults applied and legacy forms rewritten.
 *
 * @param dbase the connector's module name, with aliases resolved
 * @param modules the enabled module tags in running order, by the current name of their tag ({@code
 *     auth}, {@code filter}, {@code logger}, {@code querytranslation}, ...)
 * @param passwordPath the folder in which {@code [name]} passwords are looked for second
 */
public record InstanceConfig(
    String id,
    String origin,
    boolean enabled,
    String dbase,
    PoolConfig pool,
    SessionConfig session,
    LimitsConfig limits,
    AddressRules addressRules,
    List<ListenerConfig> listeners,
    List<ConnectionConfig> connections,
    Map<String, List<ModuleConfig>> modules,
    @Nullable Path passwordPath) {

  public List<ModuleConfig> modules(String tag) {
    return modules.getOrDefault(tag, List.of());
  }
}
