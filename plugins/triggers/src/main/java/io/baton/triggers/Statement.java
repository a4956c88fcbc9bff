package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.query.TriggerSession;
import io.baton.core.query.TriggerSession.Origin;
import java.util.List;

/** Text made from a client's, with its binds. */
record Statement(String sql, List<Bind> binds) {
  /** Returns how many rows it changed. */
  long runIn(TriggerSession session, Origin origin) throws BatonException {
    return session.run(sql, binds, origin).affectedRows();
  }
}
