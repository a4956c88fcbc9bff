package io.baton.core.query;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.filter.Query;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** One execution of a statement, as the connector will get it. Valid during the call only. */
@ProviderType
public interface Execution {
  Query query();

  /** The input binds. The list may be kept. */
  List<Bind> binds();

  /** Runs the later triggers and the statement. May be called again after it has failed. */
  void proceed() throws BatonException;

  /** How many rows the latest {@link #proceed} changed; negative if that is not known. */
  long affectedRows();

  /** Makes the outcome a success without a result, in which this many rows were changed. */
  void succeed(long affectedRows) throws BatonException;
}
