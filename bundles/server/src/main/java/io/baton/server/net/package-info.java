/** Sockets and threads: listeners, clients, and the workers that serve them. */
@NullMarked
package io.baton.server.net;

import org.jspecify.annotations.NullMarked;
