/**
 * The SPI of modules that choose a {@code <connection>} for each statement. In an instance with
 * routers, a session can reach all of its connections, and none is chosen by default.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.baton.core.router;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
