/** The routers. */
@NullMarked
package io.baton.routers;

import org.jspecify.annotations.NullMarked;
