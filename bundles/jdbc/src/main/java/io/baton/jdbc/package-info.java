/** The base for connectors over a JDBC driver. A dialect overrides only what differs. */
@Export
@Version("1.0.0")
@NullMarked
package io.baton.jdbc;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
