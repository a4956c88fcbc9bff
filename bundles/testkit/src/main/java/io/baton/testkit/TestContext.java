package io.baton.testkit;

import io.baton.core.Login;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.Statistics;
import io.baton.core.auth.Credentials;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A {@link ModuleContext} with which to make any kind of module in a test. */
public final class TestContext implements ModuleContext {
  private record ClearLogin(String user, String password) implements Login {
    @Override
    public boolean accepts(Credentials credentials) {
      return credentials.matches(password);
    }
  }

  private final Settings settings;
  private final Path localStateDirectory;

  public TestContext(Settings settings, Path localStateDirectory) {
    this.settings = settings;
    this.localStateDirectory = localStateDirectory;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public String instanceId() {
    return "test";
  }

  @Override
  public Path localStateDirectory() {
    return localStateDirectory;
  }

  @Override
  public List<Login> databaseLogins() {
    return List.of();
  }

  @Override
  public Login login(Settings tag) {
    return new ClearLogin(tag.text("user", ""), tag.text("password", ""));
  }

  @Override
  public List<String> connectionIds() {
    return List.of();
  }

  @Override
  public Optional<Path> passwordPath() {
    return Optional.empty();
  }

  @Override
  public boolean databaseAccepts(String user, String password) {
    throw new UnsupportedOperationException("A test context has no database.");
  }

  @Override
  public Statistics statistics() {
    throw new UnsupportedOperationException("A test context has no running instance.");
  }
}
