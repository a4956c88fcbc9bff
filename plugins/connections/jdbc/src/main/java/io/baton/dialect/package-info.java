/** What connectors over a dropped-in driver share. Not exported: each has its own copy. */
@NullMarked
package io.baton.dialect;

import org.jspecify.annotations.NullMarked;
