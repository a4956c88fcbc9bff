/**
 * What every kind of plugin shares.
 *
 * <p>A plugin is a bundle that registers a factory service with the property {@code
 * baton.module=NAME}. The server makes one module for each configuration tag that names it. During
 * every call into a plugin, the thread's context class loader is the plugin's own.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.baton.core;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
