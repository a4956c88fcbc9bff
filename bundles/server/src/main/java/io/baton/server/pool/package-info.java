/** Opens, lends, checks and retires an instance's database connections. */
@NullMarked
package io.baton.server.pool;

import org.jspecify.annotations.NullMarked;
