/** Keeps the running plugins in step with the plugin folder. Internal. */
@NullMarked
package io.baton.framework.plugins;

import org.jspecify.annotations.NullMarked;
