/** TLS and Kerberos for listeners: their settings, keys and records. Nothing here has a socket. */
@NullMarked
package io.baton.server.net.secure;

import org.jspecify.annotations.NullMarked;
