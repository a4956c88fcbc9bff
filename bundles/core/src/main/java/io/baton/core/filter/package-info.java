/** The SPI of modules that decide which queries may run. */
@Export
@Version("1.0.0")
@NullMarked
package io.baton.core.filter;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
