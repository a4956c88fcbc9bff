package io.baton.dialect;

import java.util.List;

/** A statement for the driver, and the name of the bind behind each of its {@code ?} markers. */
public record DriverSql(String text, List<String> parameters) {}
