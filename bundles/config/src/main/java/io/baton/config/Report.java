package io.baton.config;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers diagnostics, each once. */
final class Report {
  private final Set<Diagnostic> diagnostics;
  private final @Nullable String instanceId;

  Report() {
    this(new LinkedHashSet<>(), null);
  }

  private Report(Set<Diagnostic> diagnostics, @Nullable String instanceId) {
    this.diagnostics = diagnostics;
    this.instanceId = instanceId;
  }

  /** A view of this report that marks what it is given as being about one instance. */
  Report about(String id) {
    return new Report(diagnostics, id);
  }

  void warning(String origin, String message) {
    diagnostics.add(new Diagnostic(false, origin, message, instanceId));
  }

  void error(String origin, String message) {
    diagnostics.add(new Diagnostic(true, origin, message, instanceId));
  }

  List<Diagnostic> diagnostics() {
    return List.copyOf(diagnostics);
  }
}
