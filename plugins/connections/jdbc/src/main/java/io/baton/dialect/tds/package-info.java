/** What SQL Server and ASE share: Transact-SQL, and the files that name their servers. */
@NullMarked
package io.baton.dialect.tds;

import org.jspecify.annotations.NullMarked;
