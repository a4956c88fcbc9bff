package io.baton.config;

import io.baton.core.Settings;

/** One module tag. The name and the attributes are in their current spellings. */
public record ModuleConfig(String name, Settings settings) {}
