/**
 * A client for Baton and SQL Relay servers. Start with {@link
 * io.baton.client.RelayConnection#builder()}.
 */
@NullMarked
package io.baton.client;

import org.jspecify.annotations.NullMarked;
