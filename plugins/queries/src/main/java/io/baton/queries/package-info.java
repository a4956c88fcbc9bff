/** The custom queries and directives. */
@NullMarked
package io.baton.queries;

import org.jspecify.annotations.NullMarked;
