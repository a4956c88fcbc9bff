package io.baton.core.query;

import java.time.Duration;
import org.osgi.annotation.versioning.ProviderType;

/** What a {@link Directive} may set. Valid during its call only. */
@ProviderType
public interface QueryOptions {
  /** Cancels the statement if it has produced no result within this time. */
  void setTimeout(Duration timeout);
}
