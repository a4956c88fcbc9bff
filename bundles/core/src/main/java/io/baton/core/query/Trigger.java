package io.baton.core.query;

import io.baton.core.BatonException;
import io.baton.core.PluginModule;
import org.osgi.annotation.versioning.ConsumerType;

/** Wraps the execution of statements. The first trigger in the file is the outermost. */
@ConsumerType
public interface Trigger extends PluginModule {
  /**
   * Makes the part that serves one session, at that session's first statement. Called from many
   * threads at once. The session keeps it to its end, even if the plugin is replaced.
   */
  SessionTrigger open(TriggerSession session) throws BatonException;
}
