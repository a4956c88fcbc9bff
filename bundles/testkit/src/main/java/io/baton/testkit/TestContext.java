package io.baton.testkit;

import io.baton.core.Login;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import java.nio.file.Path;
import java.util.List;

/** A {@link ModuleContext} with which to make any kind of module in a test. */
public final class TestContext implements ModuleContext {
  private record ClearLogin(String user, String password) implements Login {}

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
}
