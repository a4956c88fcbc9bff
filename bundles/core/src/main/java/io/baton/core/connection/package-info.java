/** The SPI of connectors: an abstract connection and an abstract cursor. */
@Export
@Version("1.0.0")
@NullMarked
package io.baton.core.connection;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
