/** The allowlist filter. */
@NullMarked
package io.baton.filter.allowlist;

import org.jspecify.annotations.NullMarked;
