/** The schedules. */
@NullMarked
package io.baton.schedules;

import org.jspecify.annotations.NullMarked;
