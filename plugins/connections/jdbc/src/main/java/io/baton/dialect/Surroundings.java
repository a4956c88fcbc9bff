package io.baton.dialect;

import java.nio.file.Path;
import java.sql.Driver;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a connector finds on this machine. Thread-safe. */
public interface Surroundings {
  /** The drivers in the plugin folder by class name; of several versions, the newest. */
  Map<String, Driver> drivers();

  /** An environment variable, unless it is empty. */
  Optional<String> variable(String name);

  /** Has the server try its waiting instances again once one of these files exists. */
  void retryWhenPresent(List<Path> files);
}
