package io.baton.server;

import io.baton.config.InstanceConfig;
import io.baton.core.Login;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.server.pool.ConnectionSource;
import java.nio.file.Path;
import java.util.List;

/** A module's view of its instance. */
record InstanceContext(InstanceConfig instance, Path localStateDirectory, Settings settings)
    implements ModuleContext {

  @Override
  public String instanceId() {
    return instance.id();
  }

  @Override
  public List<Login> databaseLogins() {
    return instance.connections().stream()
        .map(ConnectionSource::loginTag)
        .map(this::login)
        .toList();
  }

  @Override
  public Login login(Settings tag) {
    return new StoredLogin(tag, instance.passwordPath());
  }

  /** The configuration holds passwords. */
  @Override
  public String toString() {
    return settings.toString();
  }
}
