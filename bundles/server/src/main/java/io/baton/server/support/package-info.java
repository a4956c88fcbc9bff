/** Threads and time, as the whole server uses them. */
@NullMarked
package io.baton.server.support;

import org.jspecify.annotations.NullMarked;
