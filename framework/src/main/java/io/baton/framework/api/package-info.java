/** What the launcher and Baton's own bundles know of each other. Not for plugins. */
@NullMarked
package io.baton.framework.api;

import org.jspecify.annotations.NullMarked;
