/** The Gogo shell and the commands that Baton adds to it. Nothing here is exported. */
@NullMarked
package io.baton.shell;

import org.jspecify.annotations.NullMarked;
