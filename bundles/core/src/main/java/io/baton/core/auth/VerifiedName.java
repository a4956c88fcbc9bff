package io.baton.core.auth;

record VerifiedName(String user) implements Credentials {
  @Override
  public boolean matches(String password) {
    return false;
  }

  @Override
  public boolean isVerified() {
    return true;
  }
}
