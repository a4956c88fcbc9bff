package io.baton.core.protocol;

import io.baton.core.connection.RowSink;
import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;

/** A protocol's encoder of rows. */
@ConsumerType
public interface ResultSink extends RowSink {
  default void startRow() throws IOException {}

  default void endRow() throws IOException {}
}
