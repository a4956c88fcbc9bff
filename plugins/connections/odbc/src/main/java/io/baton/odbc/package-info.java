/** The ODBC connector, which calls the system's driver manager through JNA. */
@NullMarked
package io.baton.odbc;

import org.jspecify.annotations.NullMarked;
