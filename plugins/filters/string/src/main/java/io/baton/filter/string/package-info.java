/** The string filter. */
@NullMarked
package io.baton.filter.string;

import org.jspecify.annotations.NullMarked;
