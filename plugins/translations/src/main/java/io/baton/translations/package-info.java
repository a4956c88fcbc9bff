/** The translations. */
@NullMarked
package io.baton.translations;

import org.jspecify.annotations.NullMarked;
