/** The server's state, for the shell. Internal to Baton: not for plugins. */
@Export
@Version("1.0.0")
@NullMarked
package io.baton.server.admin;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
