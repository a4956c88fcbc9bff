package io.baton.server.net.secure;

import io.baton.core.Settings;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import javax.security.auth.Subject;
import javax.security.auth.kerberos.KeyTab;
import org.ietf.jgss.GSSContext;
import org.ietf.jgss.GSSCredential;
import org.ietf.jgss.GSSException;
import org.ietf.jgss.GSSManager;
import org.ietf.jgss.Oid;

/** A listener's {@code krb...} settings. Accepting a ticket takes neither the KDC nor DNS. */
final class KerberosSecurity implements Security {
  private static final String KERBEROS_5 = "1.2.840.113554.1.2.2";
  private static final String SPNEGO = "1.3.6.1.5.5.2";
  private static final int KEYTAB_MAGIC = 5;
  private static final Map<String, Predicate<GSSContext>> FLAGS =
      Map.of(
          "GSS_C_DELEG_FLAG", GSSContext::getCredDelegState,
          "GSS_C_MUTUAL_FLAG", GSSContext::getMutualAuthState,
          "GSS_C_REPLAY_FLAG", GSSContext::getReplayDetState,
          "GSS_C_SEQUENCE_FLAG", GSSContext::getSequenceDetState,
          "GSS_C_CONF_FLAG", GSSContext::getConfState,
          "GSS_C_INTEG_FLAG", GSSContext::getIntegState,
          // These allow or describe, and ask nothing of a client.
          "GSS_C_ANON_FLAG", context -> true,
          "GSS_C_PROT_READY_FLAG", context -> true,
          "GSS_C_TRANS_FLAG", context -> true);

  private final GSSManager manager = GSSManager.getInstance();
  private final String service;
  private final List<String> requiredFlags;
  private final GSSCredential credential;

  KerberosSecurity(Settings settings) throws Unusable {
    String written = settings.text("krbservice", "").strip();
    service = written.isEmpty() ? "sqlrelay" : written;
    requiredFlags = flags(settings.text("krbflags", ""));
    String mechanism = mechanism(settings.text("krbmech", ""));
    var keys = new Subject();
    // Unbound, since Java would otherwise ask DNS for the host's name. See isFor.
    keys.getPrivateCredentials().add(KeyTab.getUnboundInstance(keytab(settings)));
    PrivilegedExceptionAction<GSSCredential> acquire =
        () ->
            manager.createCredential(
                null,
                GSSCredential.INDEFINITE_LIFETIME,
                new Oid(mechanism),
                GSSCredential.ACCEPT_ONLY);
    try {
      credential = Subject.doAs(keys, acquire);
    } catch (PrivilegedActionException e) {
      throw new Unusable("Java cannot set up Kerberos (" + e.getCause() + "). Check krbkeytab.");
    }
  }

  private static List<String> flags(String list) throws Unusable {
    var flags = new ArrayList<>(List.of(list.toUpperCase(Locale.ROOT).split("[\\s,|]+", -1)));
    flags.removeIf(String::isEmpty);
    for (String flag : flags) {
      if (!FLAGS.containsKey(flag)) {
        throw new Unusable(
            "krbflags has '%s'. The flags are %s.".formatted(flag, new TreeSet<>(FLAGS.keySet())));
      }
    }
    return flags;
  }

  /** Takes an OID with dots, or as GSS-API prints one: "{ 1 2 840 113554 1 2 2 }". */
  private static String mechanism(String written) throws Unusable {
    String oid = written.replaceAll("[{}]", "").strip().replaceAll("\\s+", ".");
    if (!List.of("", KERBEROS_5, SPNEGO).contains(oid)) {
      throw new Unusable(
          "krbmech is '%s'. Write %s (Kerberos 5) or %s (SPNEGO)."
              .formatted(written, KERBEROS_5, SPNEGO));
    }
    return oid.isEmpty() ? KERBEROS_5 : oid;
  }

  private static File keytab(Settings settings) throws Unusable {
    String name = settings.text("krbkeytab", "");
    if (name.isEmpty()) {
      name = System.getenv().getOrDefault("KRB5_KTNAME", "/etc/krb5.keytab");
    }
    Path file = Path.of(name.replaceFirst("^(WR)?FILE:", ""));
    try (InputStream bytes = Files.newInputStream(file)) {
      if (bytes.read() != KEYTAB_MAGIC) {
        throw new Unusable(
            "krbkeytab '%s' is not a keytab. Export one with kadmin's ktadd.".formatted(file));
      }
    } catch (IOException e) {
      throw Unusable.unreadable("krbkeytab", file.toString(), e);
    }
    return file.toAbsolutePath().toFile();
  }

  @Override
  public Protection protect() throws IOException {
    try {
      return new KerberosProtection(manager.createContext(credential), this);
    } catch (GSSException e) {
      throw new IOException("Kerberos: " + e.getMessage(), e);
    }
  }

  /** Refuses a context that was made for another service in the keytab, or lacks a flag. */
  void approve(GSSContext context) throws IOException, GSSException {
    String target = context.getTargName().toString();
    if (!isFor(service, target)) {
      throw new IOException("the ticket is for %s and krbservice is %s".formatted(target, service));
    }
    for (Map.Entry<String, Predicate<GSSContext>> flag : FLAGS.entrySet()) {
      if (requiredFlags.contains(flag.getKey()) && !flag.getValue().test(context)) {
        throw new IOException("the client lacks " + flag.getKey() + ", which krbflags requires");
      }
    }
  }

  /** The service is "name", "name@host", "name/host" or "name/host@REALM". */
  private static boolean isFor(String service, String principal) {
    String wanted = service.contains("/") ? service : service.replace('@', '/');
    return principal.equals(wanted)
        || principal.startsWith(wanted + "@")
        || (!wanted.contains("/") && principal.startsWith(wanted + "/"));
  }
}
