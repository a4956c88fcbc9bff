/** The tag filter. */
@NullMarked
package io.baton.filter.tag;

import org.jspecify.annotations.NullMarked;
