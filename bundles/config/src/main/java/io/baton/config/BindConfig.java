package io.baton.config;

import org.jspecify.annotations.Nullable;

/**
 * How bind variables reach the database.
 *
 * @param delimiters the characters that start a marker
 * @param fake whether values are written into the query as literals
 * @param fakeDateFormat the form of such date literals, or null for the connector's own
 */
public record BindConfig(
    boolean translate,
    String delimiters,
    boolean fake,
    @Nullable String fakeDateFormat,
    boolean fakeUnicodeStrings) {}
