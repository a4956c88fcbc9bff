/** The connector for Db2. */
@NullMarked
package io.baton.db2;

import org.jspecify.annotations.NullMarked;
