package io.baton.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the instances in one file after another, and checks them against each other. */
final class InstanceCollector {
  private static final String INSTANCE = "instance";
  private static final Set<String> ANY_ADDRESS = Set.of("0.0.0.0", "::");

  private record Claim(String instanceId, ListenerConfig listener) {}

  private final Report report;
  private final Map<String, InstanceConfig> instances = new LinkedHashMap<>();

  InstanceCollector(Report report) {
    this.report = report;
  }

  void read(String text, String file) {
    try {
      List<Tag> roots = XmlParser.parse(text, file, report);
      if (roots.isEmpty()) {
        report.warning(file, "The file holds no tags. Add an <instance>, or remove the file.");
      }
      roots.forEach(this::search);
    } catch (BrokenFileException broken) {
      broken.reportTo(report);
    }
  }

  /** An instance may stand at any depth, under wrappers of any name. */
  private void search(Tag tag) {
    if (tag.name().equals(INSTANCE)) {
      add(tag);
    } else if (tag.name().equals("instances") || holdsInstance(tag)) {
      tag.children().forEach(this::search);
    } else {
      report.warning(
          tag.origin(),
          "<%s> is outside any <instance> and is ignored. %s"
              .formatted(
                  tag.name(),
                  Spelling.isCloseToAny(tag.name(), List.of(INSTANCE))
                      ? Spelling.advice(tag.name(), List.of(INSTANCE, "instances"))
                      : "Move it into one, or remove it."));
    }
  }

  private static boolean holdsInstance(Tag tag) {
    return tag.children().stream()
        .anyMatch(child -> child.name().equals(INSTANCE) || holdsInstance(child));
  }

  private void add(Tag tag) {
    String id = tag.value("id");
    InstanceConfig earlier = instances.get(id);
    if (id.isBlank()) {
      report.error(tag.origin(), "This <instance> has no id. Add id=\"NAME\".");
    } else if (earlier != null) {
      report
          .about(id)
          .warning(
              tag.origin(),
              "Instance '%s' is already defined at %s, so this one is ignored. Rename or remove it."
                  .formatted(id, earlier.origin()));
    } else {
      List<Tag> own =
          tag.children().stream().filter(child -> !child.name().equals(INSTANCE)).toList();
      instances.put(id, InstanceReader.read(tag.withChildren(own), report.about(id)));
    }
    for (Tag nested : tag.children(INSTANCE)) {
      report.warning(
          nested.origin(),
          "This <instance> is inside another and inherits nothing from it. Add </instance> before"
              + " it.");
      add(nested);
    }
  }

  Configuration finish(String searched) {
    if (instances.isEmpty() && report.diagnostics().stream().noneMatch(Diagnostic::isError)) {
      report.error(
          searched, "No <instance> was found. Add one, or name another location with -config.");
    }
    warnOfSharedEndpoints();
    return new Configuration(List.copyOf(instances.values()), report.diagnostics());
  }

  private void warnOfSharedEndpoints() {
    var claims = new HashMap<String, List<Claim>>();
    for (InstanceConfig instance : instances.values()) {
      for (ListenerConfig listener : instance.listeners()) {
        var claim = new Claim(instance.id(), listener);
        if (listener.port() != 0) {
          stake(claim, "Port " + listener.port(), true, claims);
        }
        if (listener.socket() != null) {
          stake(claim, "Socket " + listener.socket().normalize(), false, claims);
        }
      }
    }
  }

  private void stake(Claim claim, String endpoint, boolean isTcp, Map<String, List<Claim>> claims) {
    List<Claim> earlier = claims.computeIfAbsent(endpoint, unused -> new ArrayList<>());
    earlier.stream()
        .filter(other -> !isTcp || shareAnAddress(other.listener(), claim.listener()))
        .findFirst()
        .ifPresent(
            other ->
                report
                    .about(claim.instanceId())
                    .warning(
                        claim.listener().settings().origin(),
                        "%s is also used by instance '%s' (%s), and only one listener can have it at a time. Change one of them to run both."
                            .formatted(
                                endpoint,
                                other.instanceId(),
                                other.listener().settings().origin())));
    earlier.add(claim);
  }

  private static boolean shareAnAddress(ListenerConfig a, ListenerConfig b) {
    return b.addresses().stream().anyMatch(ANY_ADDRESS::contains)
        || a.addresses().stream()
            .anyMatch(address -> ANY_ADDRESS.contains(address) || b.addresses().contains(address));
  }
}
