package io.baton.core.auth;

import io.baton.rudiments.Utf8;
import java.security.MessageDigest;
import java.util.Optional;

final class PasswordCredentials implements Credentials {
  private final String user;
  private final String offered;

  PasswordCredentials(String user, String offered) {
    this.user = user;
    this.offered = offered;
  }

  @Override
  public String user() {
    return user;
  }

  @Override
  public boolean matches(String password) {
    // Its time depends on the first argument's length alone, which the client knows already.
    return MessageDigest.isEqual(Utf8.encode(offered), Utf8.encode(password));
  }

  @Override
  public Optional<String> clearPassword() {
    return Optional.of(offered);
  }
}
