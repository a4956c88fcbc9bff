/** The SPI of loggers and notifications, and the events that both receive. */
@Export
@Version("1.0.0")
@NullMarked
package io.baton.core.event;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
