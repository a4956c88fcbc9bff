/** The connector for Microsoft SQL Server. */
@NullMarked
package io.baton.freetds;

import org.jspecify.annotations.NullMarked;
