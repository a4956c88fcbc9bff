package io.baton.server.net.secure;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import javax.naming.NamingException;
import javax.naming.directory.Attribute;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLEngineResult.Status;
import javax.net.ssl.SSLException;

/** One connection's TLS. */
final class TlsProtection implements Protection {
  private static final int HEADER_BYTES = 5;
  private static final int MAX_BODY_BYTES = 18 * 1024;
  private static final int CHANGE_CIPHER_SPEC = 20;
  private static final int HANDSHAKE = 22;
  private static final int APPLICATION_DATA = 23;
  private static final String NO_CIPHER = "SSL_NULL_WITH_NULL_NULL";

  /** Of subject alternative names: e-mail address, DNS name, URI and IP address. */
  private static final List<Integer> NAME_KINDS = List.of(1, 2, 6, 7);

  private final SSLEngine engine;
  private boolean established;
  private Verified client = Verified.NOBODY;

  TlsProtection(SSLEngine engine) {
    this.engine = engine;
  }

  @Override
  public int recordBytes(ByteBuffer wire) throws IOException {
    if (wire.remaining() < HEADER_BYTES) {
      return HEADER_BYTES;
    }
    int type = wire.get(wire.position());
    int length = wire.getChar(wire.position() + 3);
    if (type < CHANGE_CIPHER_SPEC || type > APPLICATION_DATA || length > MAX_BODY_BYTES) {
      throw new SSLException("the client does not speak TLS, which this listener requires");
    }
    return HEADER_BYTES + length;
  }

  @Override
  public void open(ByteBuffer record, ByteBuffer clear, ByteBuffer reply) throws IOException {
    if (established && record.get(record.position()) == HANDSHAKE) {
      // It could change the certificate under a session that has logged in.
      throw new SSLException("the client tried to renegotiate TLS");
    }
    SSLEngineResult result = engine.unwrap(record, clear);
    if (result.getStatus() == Status.CLOSED) {
      throw new EOFException();
    }
    requireOk(result);
    answer(reply);
    // The engine has no cipher until its first handshake has succeeded.
    if (!established
        && engine.getHandshakeStatus() == HandshakeStatus.NOT_HANDSHAKING
        && !engine.getSession().getCipherSuite().equals(NO_CIPHER)) {
      client = engine.getNeedClientAuth() ? certified() : Verified.NOBODY;
      established = true;
    }
  }

  private void answer(ByteBuffer reply) throws SSLException {
    while (true) {
      switch (engine.getHandshakeStatus()) {
        case NEED_TASK -> engine.getDelegatedTask().run();
        case NEED_WRAP -> requireOk(engine.wrap(ByteBuffer.allocate(0), reply));
        default -> {
          return;
        }
      }
    }
  }

  private static SSLEngineResult requireOk(SSLEngineResult result) throws SSLException {
    if (result.getStatus() != Status.OK) {
      throw new SSLException("TLS cannot go on: " + result.getStatus());
    }
    return result;
  }

  private Verified certified() throws SSLException {
    var certificate = (X509Certificate) engine.getSession().getPeerCertificates()[0];
    String subject = certificate.getSubjectX500Principal().getName();
    try {
      Collection<List<?>> alternatives = certificate.getSubjectAlternativeNames();
      List<String> names =
          alternatives == null
              ? commonNames(subject)
              : alternatives.stream()
                  .filter(name -> NAME_KINDS.contains((Integer) name.get(0)))
                  .map(name -> (String) name.get(1))
                  .toList();
      return new Verified(subject, names, false);
    } catch (CertificateParsingException | NamingException e) {
      throw new SSLException("the names in the client's certificate cannot be read", e);
    }
  }

  private static List<String> commonNames(String subject) throws NamingException {
    var names = new ArrayList<String>();
    for (Rdn part : new LdapName(subject).getRdns()) {
      Attribute common = part.toAttributes().get("CN");
      if (common != null && common.get() instanceof String name) {
        names.add(name);
      }
    }
    return List.copyOf(names);
  }

  @Override
  public void seal(ByteBuffer clear, ByteBuffer wire) throws IOException {
    int stop = wire.position() + 64 * 1024;
    while (clear.hasRemaining() && wire.position() < stop) {
      requireOk(engine.wrap(clear, wire));
    }
  }

  @Override
  public void finish(ByteBuffer wire) throws IOException {
    engine.closeOutbound();
    int produced = 1;
    while (produced > 0 && !engine.isOutboundDone()) {
      produced = engine.wrap(ByteBuffer.allocate(0), wire).bytesProduced();
    }
  }

  @Override
  public boolean isEstablished() {
    return established;
  }

  @Override
  public Verified client() {
    return client;
  }
}
