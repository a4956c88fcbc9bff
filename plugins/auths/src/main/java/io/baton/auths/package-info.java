/** The stock auth modules. */
@NullMarked
package io.baton.auths;

import org.jspecify.annotations.NullMarked;
