package io.baton.server;

import io.baton.config.ConnectionConfig;
import io.baton.core.BatonException;
import io.baton.core.Login;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.Statistics;
import io.baton.server.pool.ConnectionSource;
import io.baton.server.pool.DatabaseUser;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A module's view of its instance. */
record InstanceContext(InstanceModules modules, Path localStateDirectory, Settings settings)
    implements ModuleContext {

  @Override
  public String instanceId() {
    return modules.config.id();
  }

  @Override
  public List<String> connectionIds() {
    return modules.config.connections().stream().map(ConnectionConfig::id).toList();
  }

  @Override
  public List<Login> databaseLogins() {
    return modules.config.connections().stream()
        .map(ConnectionSource::loginTag)
        .map(this::login)
        .toList();
  }

  @Override
  public Login login(Settings tag) {
    return new StoredLogin(tag, modules.config.passwordPath(), modules.encryptions);
  }

  @Override
  public Optional<Path> passwordPath() {
    return Optional.ofNullable(modules.config.passwordPath());
  }

  @Override
  public boolean databaseAccepts(String user, String password) throws BatonException {
    return modules.source.accepts(new DatabaseUser(user, password));
  }

  @Override
  public Statistics statistics() {
    return modules.statistics.get();
  }

  @Override
  public String toString() {
    return settings.toString();
  }
}
