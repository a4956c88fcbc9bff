/** The regex filter. */
@NullMarked
package io.baton.filter.regex;

import org.jspecify.annotations.NullMarked;
