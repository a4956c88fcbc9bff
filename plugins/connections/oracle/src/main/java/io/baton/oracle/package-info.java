/** The connector for Oracle. */
@NullMarked
package io.baton.oracle;

import org.jspecify.annotations.NullMarked;
