package io.baton.auths;

import io.baton.core.BatonException;
import io.baton.core.ClientIdentity;
import io.baton.core.Login;
import io.baton.core.auth.Auth;
import io.baton.core.auth.Credentials;
import java.util.List;

/** Accepts any of a fixed list of logins, from clients of one protocol. */
final class LoginListAuth implements Auth {
  private final String protocol;
  private final List<Login> logins;

  LoginListAuth(String protocol, List<Login> logins) {
    this.protocol = protocol;
    this.logins = List.copyOf(logins);
  }

  @Override
  public boolean accepts(Credentials credentials, ClientIdentity client) throws BatonException {
    if (!client.protocol().equals(protocol)) {
      return false;
    }
    // A name may be listed several times, with different passwords.
    for (Login login : logins) {
      if (login.user().equals(credentials.user()) && login.accepts(credentials)) {
        return true;
      }
    }
    return false;
  }
}
