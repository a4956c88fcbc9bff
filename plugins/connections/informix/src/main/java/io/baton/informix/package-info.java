/** The connector for Informix. */
@NullMarked
package io.baton.informix;

import org.jspecify.annotations.NullMarked;
