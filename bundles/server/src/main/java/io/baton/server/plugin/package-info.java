/** Finds the deployed plugins, and swaps modules as plugins come and go. */
@NullMarked
package io.baton.server.plugin;

import org.jspecify.annotations.NullMarked;
