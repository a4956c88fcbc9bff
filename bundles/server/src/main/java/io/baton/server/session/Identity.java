package io.baton.server.session;

import io.baton.core.ClientIdentity;

record Identity(long sessionId, String protocol, String address, String user, String clientInfo)
    implements ClientIdentity {
  Identity withUser(String name) {
    return new Identity(sessionId, protocol, address, name, clientInfo);
  }

  Identity withClientInfo(String label) {
    return label.equals(clientInfo)
        ? this
        : new Identity(sessionId, protocol, address, user, label);
  }
}
