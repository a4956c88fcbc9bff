/** The connector for SAP (Sybase) ASE. */
@NullMarked
package io.baton.sap;

import org.jspecify.annotations.NullMarked;
