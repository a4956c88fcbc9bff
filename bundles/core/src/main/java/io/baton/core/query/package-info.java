/**
 * The SPI of modules that steer, answer or wrap a statement. They are called on the thread that
 * serves the client, and an exception fails the request.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.baton.core.query;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
