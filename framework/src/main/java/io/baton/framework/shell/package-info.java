/** Both ends of the socket behind {@code baton shell}. Internal. */
@NullMarked
package io.baton.framework.shell;

import org.jspecify.annotations.NullMarked;
