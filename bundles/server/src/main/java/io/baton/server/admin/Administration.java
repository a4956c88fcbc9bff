package io.baton.server.admin;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The service through which the shell looks at the server. Each call returns a snapshot. */
@ProviderType
public interface Administration {
  List<InstanceStatus> instances();

  List<PoolStatus> pools();

  List<SessionStatus> sessions();

  List<ModuleStatus> modules();
}
