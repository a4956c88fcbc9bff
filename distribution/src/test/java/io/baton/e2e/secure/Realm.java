package io.baton.e2e.secure;

import io.baton.e2e.rig.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivilegedExceptionAction;
import java.util.HashMap;
import java.util.Map;
import javax.security.auth.Subject;
import javax.security.auth.login.AppConfigurationEntry;
import javax.security.auth.login.AppConfigurationEntry.LoginModuleControlFlag;
import javax.security.auth.login.Configuration;
import javax.security.auth.login.LoginContext;
import org.apache.kerby.kerberos.kerb.KrbException;
import org.apache.kerby.kerberos.kerb.server.SimpleKdcServer;

/** A Kerberos realm whose KDC runs in this process, on loopback. */
final class Realm implements AutoCloseable {
  static final String NAME = "BATON.TEST";

  private final SimpleKdcServer kdc = new SimpleKdcServer();
  private final Path folder;
  private final Map<String, Subject> loggedIn = new HashMap<>();

  Realm(Path folder) throws KrbException, IOException {
    this.folder = folder;
    int port = Scratch.port();
    kdc.setWorkDir(folder.toFile());
    kdc.setKdcRealm(NAME);
    kdc.setKdcHost("127.0.0.1");
    kdc.setAllowUdp(false);
    kdc.setKdcTcpPort(port);
    kdc.init();
    Files.writeString(
        configuration(),
        """
        [libdefaults]
          default_realm = %s
          udp_preference_limit = 1
          dns_lookup_kdc = false
          dns_lookup_realm = false
          dns_canonicalize_hostname = false
          rdns = false
        [realms]
          %s = {
            kdc = 127.0.0.1:%d
          }
        """
            .formatted(NAME, NAME, port));
    System.setProperty("java.security.krb5.conf", configuration().toString());
    kdc.start();
  }

  Path configuration() {
    return folder.resolve("realm.conf");
  }

  void add(String keytab, String... principals) throws KrbException {
    for (String principal : principals) {
      kdc.createAndExportPrincipals(folder.resolve(keytab).toFile(), principal + "@" + NAME);
    }
  }

  /** Acts with the ticket of a user whose key is in users.keytab. */
  <T> T as(String user, PrivilegedExceptionAction<T> action) throws Exception {
    if (!loggedIn.containsKey(user)) {
      loggedIn.put(user, logIn(user));
    }
    return Subject.doAs(loggedIn.get(user), action);
  }

  private Subject logIn(String user) throws Exception {
    var entry =
        new AppConfigurationEntry(
            "com.sun.security.auth.module.Krb5LoginModule",
            LoginModuleControlFlag.REQUIRED,
            Map.of(
                "principal", user + "@" + NAME,
                "keyTab", folder.resolve("users.keytab").toString(),
                "useKeyTab", "true",
                "doNotPrompt", "true",
                "refreshKrb5Config", "true"));
    var subject = new Subject();
    var configuration =
        new Configuration() {
          @Override
          public AppConfigurationEntry[] getAppConfigurationEntry(String name) {
            return new AppConfigurationEntry[] {entry};
          }
        };
    new LoginContext("test", subject, null, configuration).login();
    return subject;
  }

  @Override
  public void close() throws KrbException {
    kdc.stop();
  }
}
