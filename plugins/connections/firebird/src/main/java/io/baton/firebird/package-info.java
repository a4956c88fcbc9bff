/** The Firebird connector. */
@NullMarked
package io.baton.firebird;

import org.jspecify.annotations.NullMarked;
