/** Small helpers that the JDK lacks, for plugin authors and the server. */
@Export
@Version("1.0.0")
@NullMarked
package io.baton.rudiments;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
