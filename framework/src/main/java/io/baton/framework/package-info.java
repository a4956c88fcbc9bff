/** The {@code baton} program: its command line, and Felix around the server. Internal. */
@NullMarked
package io.baton.framework;

import org.jspecify.annotations.NullMarked;
