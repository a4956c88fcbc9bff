package io.baton.core.protocol;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The sizes, in bytes, that an instance allows. A protocol checks them before it buffers a value.
 */
@ProviderType
public interface Limits {
  int maxQuerySize();

  /** Applies to input, output and input-output binds separately. */
  int maxBindCount();

  int maxBindNameSize();

  int maxStringBindValueSize();

  int maxLobBindValueSize();

  int maxClientInfoSize();

  /** Longer error messages are cut. */
  int maxErrorSize();
}
