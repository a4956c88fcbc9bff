package io.baton.config;

import java.util.List;

/** Every instance that was found, in search order, and what was wrong with the files. */
public record Configuration(List<InstanceConfig> instances, List<Diagnostic> diagnostics) {
  public boolean hasErrors() {
    return diagnostics.stream().anyMatch(Diagnostic::isError);
  }
}
