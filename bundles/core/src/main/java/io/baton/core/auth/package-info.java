/** The SPI of modules that decide who may log in. */
@Export
@Version("1.0.0")
@NullMarked
package io.baton.core.auth;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
