/** The patterns filter. */
@NullMarked
package io.baton.filter.patterns;

import org.jspecify.annotations.NullMarked;
