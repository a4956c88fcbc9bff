/** Runs plain JDBC driver jars, each on a class loader of its own. */
@NullMarked
package io.baton.framework.drivers;

import org.jspecify.annotations.NullMarked;
