package io.baton.testkit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table that a test needs. Its columns are {@code id}, an integer primary key that counts the
 * rows from 1, and {@code val}.
 *
 * @param values those of {@code val}: null for NULL, and hexadecimal for the binary types
 */
public record Table(String name, ValueType type, List<@Nullable String> values) {}
