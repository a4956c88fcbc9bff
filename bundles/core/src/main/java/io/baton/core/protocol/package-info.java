/** The SPI of wire protocols, and the session that the server gives them. */
@Export
@Version("1.0.0")
@NullMarked
package io.baton.core.protocol;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
