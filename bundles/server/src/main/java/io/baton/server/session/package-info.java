/** A client's session: login, cursors, transactions and the query pipeline. */
@NullMarked
package io.baton.server.session;

import org.jspecify.annotations.NullMarked;
