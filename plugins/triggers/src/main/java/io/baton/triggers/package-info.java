/** The triggers. */
@NullMarked
package io.baton.triggers;

import org.jspecify.annotations.NullMarked;
