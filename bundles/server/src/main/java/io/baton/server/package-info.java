/** Puts instances together from their configuration, and starts and stops them. */
@NullMarked
package io.baton.server;

import org.jspecify.annotations.NullMarked;
