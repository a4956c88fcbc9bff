/** The tests that every connector inherits. Start at {@link io.baton.testkit.ConnectorContract}. */
@NullMarked
package io.baton.testkit;

import org.jspecify.annotations.NullMarked;
