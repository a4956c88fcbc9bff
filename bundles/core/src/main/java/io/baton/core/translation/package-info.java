/**
 * The SPI of modules that rewrite queries, binds, results and errors. Those of one kind run in file
 * order, each on the output of the one before. They are called on the thread that serves the
 * client, from many threads at once, and an exception fails the request.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.baton.core.translation;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
