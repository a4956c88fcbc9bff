package io.baton.odbc;

import io.baton.core.BatonException;
import io.baton.rudiments.Quietly;
import org.jspecify.annotations.Nullable;

/** The statement that a connection is executing, which another thread may cancel. */
final class RunningStatement {
  /** Guarded by this, so that a handle is never freed while it is being cancelled. */
  private @Nullable Handle statement;

  short call(Handle handle, String function, @Nullable Object... arguments) throws BatonException {
    set(handle);
    try {
      return handle.call(function, arguments);
    } finally {
      set(null);
    }
  }

  private synchronized void set(@Nullable Handle handle) {
    statement = handle;
  }

  synchronized void cancel() {
    Handle handle = statement;
    if (handle != null) {
      Quietly.close(() -> handle.attempt("SQLCancel"));
    }
  }
}
