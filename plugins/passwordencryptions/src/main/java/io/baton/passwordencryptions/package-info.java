/** The password encryptions. */
@NullMarked
package io.baton.passwordencryptions;

import org.jspecify.annotations.NullMarked;
