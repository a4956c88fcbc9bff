/** The {@code sqlrsh} program, which runs SQL interactively and from scripts. */
@NullMarked
package io.baton.cli.sqlrsh;

import org.jspecify.annotations.NullMarked;
