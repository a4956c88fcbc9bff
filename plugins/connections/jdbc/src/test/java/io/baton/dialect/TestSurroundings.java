package io.baton.dialect;

import java.nio.file.Path;
import java.sql.Driver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Drivers and variables that a test chooses. */
public record TestSurroundings(
    Map<String, Driver> drivers, Map<String, String> variables, List<Path> awaited)
    implements Surroundings {
  public TestSurroundings(Map<String, Driver> drivers) {
    this(drivers, new HashMap<>(), new ArrayList<>());
  }

  public static TestSurroundings of(Driver driver) {
    return new TestSurroundings(Map.of(driver.getClass().getName(), driver));
  }

  @Override
  public Optional<String> variable(String name) {
    return Optional.ofNullable(variables.get(name));
  }

  @Override
  public void retryWhenPresent(List<Path> files) {
    awaited.addAll(files);
  }
}
