package io.baton.server;

import static java.util.Objects.requireNonNull;

import io.baton.config.ConnectionConfig;
import io.baton.config.Diagnostic;
import io.baton.config.InstanceConfig;
import io.baton.config.ListenerConfig;
import io.baton.config.ModuleConfig;
import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.ModuleFactory;
import io.baton.core.PluginModule;
import io.baton.core.Settings;
import io.baton.core.auth.Auth;
import io.baton.core.connection.Connector;
import io.baton.core.event.EventReceiver;
import io.baton.core.filter.Filter;
import io.baton.core.protocol.Protocol;
import io.baton.server.admin.ModuleStatus;
import io.baton.server.event.Events;
import io.baton.server.event.Mailbox;
import io.baton.server.plugin.ModuleKind;
import io.baton.server.plugin.ModuleSlot;
import io.baton.server.plugin.PluginRegistry;
import io.baton.server.session.Gatekeeper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The slots of every module that an instance names. Making them binds and connects nothing. */
final class InstanceModules {
  private static final List<String> GUARDING_LOGINS = List.of("schedule");
  private static final List<String> GUARDING_QUERIES =
      List.of(
          "router",
          "querytranslation",
          "bindvariabletranslation",
          "resultsetheadertranslation",
          "resultsettranslation",
          "resultsetrowtranslation",
          "resultsetrowblocktranslation",
          "errortranslation");

  /** A module's state, and where its tag stands. */
  record Report(String origin, ModuleStatus status, boolean hasBadSettings) {}

  private final InstanceConfig config;
  private final PluginRegistry registry;
  private final Path localStateDirectory;
  private final Map<ModuleSlot<?>, String> origins = new LinkedHashMap<>();

  final ModuleSlot<Connector> connector;
  final Map<ListenerConfig, ModuleSlot<Protocol>> protocols = new LinkedHashMap<>();
  final Events events;
  final Gatekeeper gatekeeper;

  InstanceModules(InstanceConfig config, PluginRegistry registry, Path localStateDirectory) {
    this.config = config;
    this.registry = registry;
    this.localStateDirectory = localStateDirectory;
    connector =
        slot(ModuleKind.CONNECTION, config.dbase(), config.origin(), this::checkedConnector);
    for (ListenerConfig listener : config.listeners()) {
      var tag = new ModuleConfig(listener.protocol(), listener.settings());
      protocols.put(listener, slot(ModuleKind.PROTOCOL, tag, Protocol.class::cast));
    }
    var mailboxes = new ArrayList<ModuleSlot<Mailbox>>();
    for (ModuleKind kind : List.of(ModuleKind.LOGGER, ModuleKind.NOTIFICATION)) {
      mailboxes.addAll(slots(kind, tag -> true, module -> new Mailbox((EventReceiver) module)));
    }
    events = new Events(config.id(), mailboxes);
    Predicate<Settings> runsFirst = tag -> tag.text("when", "").contains("before");
    gatekeeper =
        new Gatekeeper(
            slots(ModuleKind.AUTH, tag -> true, Auth.class::cast),
            slots(ModuleKind.FILTER, runsFirst, Filter.class::cast),
            slots(ModuleKind.FILTER, runsFirst.negate(), Filter.class::cast),
            blocker(GUARDING_LOGINS),
            blocker(GUARDING_QUERIES),
            events);
  }

  ModuleContext context(Settings tag) {
    return new InstanceContext(config, localStateDirectory, tag);
  }

  /** A connector is accepted once it has accepted every connect string. */
  private Connector checkedConnector(Object service) throws BatonException {
    Connector candidate = (Connector) service;
    for (ConnectionConfig connection : config.connections()) {
      try {
        candidate
            .createConnection(context(connection.settings()))
            .handleConnectString(connection.connectString());
      } catch (BatonException e) {
        throw new BatonException(
            e.number(), connection.settings().origin() + ": " + e.getMessage());
      }
    }
    return candidate;
  }

  private <M> List<ModuleSlot<M>> slots(
      ModuleKind kind, Predicate<Settings> wanted, Function<PluginModule, M> adapt) {
    return config.modules(kind.tag()).stream()
        .filter(tag -> wanted.test(tag.settings()))
        .map(tag -> slot(kind, tag, adapt))
        .toList();
  }

  private <M> ModuleSlot<M> slot(
      ModuleKind kind, ModuleConfig tag, Function<PluginModule, M> adapt) {
    ModuleContext context = context(tag.settings());
    return slot(
        kind,
        tag.name(),
        tag.settings().origin(),
        service -> adapt.apply(requireNonNull(((ModuleFactory<?>) service).create(context))));
  }

  private <M> ModuleSlot<M> slot(
      ModuleKind kind, String name, String origin, ModuleSlot.Maker<M> maker) {
    ModuleSlot<M> slot = registry.slot(kind, name, config.id(), maker);
    origins.put(slot, origin);
    return slot;
  }

  private @Nullable String blocker(List<String> kinds) {
    return kinds.stream()
        .flatMap(kind -> config.modules(kind).stream().map(tag -> unsupported(kind, tag)))
        .findFirst()
        .orElse(null);
  }

  private static String unsupported(String kind, ModuleConfig tag) {
    String effect = "it is left out";
    if (GUARDING_LOGINS.contains(kind)) {
      effect = "logins are refused";
    } else if (GUARDING_QUERIES.contains(kind)) {
      effect = "queries are refused";
    }
    return "The %s module '%s' is not supported, so %s. Remove or disable its tag."
        .formatted(kind, tag.name(), effect);
  }

  List<Report> reports() {
    var reports = new ArrayList<Report>();
    origins.forEach(
        (slot, origin) -> reports.add(new Report(origin, slot.status(), slot.hasBadSettings())));
    config
        .modules()
        .forEach(
            (kind, tags) -> {
              if (Arrays.stream(ModuleKind.values()).noneMatch(known -> known.tag().equals(kind))) {
                tags.forEach(tag -> reports.add(unsupportedReport(kind, tag)));
              }
            });
    return reports;
  }

  private Report unsupportedReport(String kind, ModuleConfig tag) {
    var status = new ModuleStatus(config.id(), kind, tag.name(), -1, 0, 0, unsupported(kind, tag));
    return new Report(tag.settings().origin(), status, false);
  }

  /** What {@code baton check} says of the modules: a missing one may yet be deployed. */
  List<Diagnostic> diagnostics() {
    return reports().stream()
        .filter(report -> !report.status.problem().isEmpty())
        .map(
            report ->
                new Diagnostic(
                    report.hasBadSettings, report.origin, report.status.problem(), config.id()))
        .toList();
  }

  void close() {
    origins.keySet().forEach(ModuleSlot::close);
  }
}
