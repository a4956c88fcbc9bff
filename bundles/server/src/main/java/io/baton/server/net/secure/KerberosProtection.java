package io.baton.server.net.secure;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.ietf.jgss.GSSContext;
import org.ietf.jgss.GSSException;
import org.ietf.jgss.MessageProp;

/** One connection's GSS-API tokens, each framed as {@code u32 kind, u32 length, token}. */
final class KerberosProtection implements Protection {
  private static final int HEADER_BYTES = 8;
  private static final int INITIATE = 1;
  private static final int ACCEPT = 2;
  private static final int DATA = 4;
  private static final int MAX_PIECE_BYTES = 64 * 1024;

  private final GSSContext context;
  private final KerberosSecurity security;
  private Verified client = Verified.NOBODY;
  private boolean established;

  KerberosProtection(GSSContext context, KerberosSecurity security) {
    this.context = context;
    this.security = security;
  }

  @Override
  public int recordBytes(ByteBuffer wire) throws IOException {
    if (wire.remaining() < HEADER_BYTES) {
      return HEADER_BYTES;
    }
    int kind = wire.getInt(wire.position());
    int length = wire.getInt(wire.position() + Integer.BYTES);
    if ((kind & (established ? DATA : INITIATE)) == 0
        || length < 0
        || length > MAX_RECORD_BYTES - HEADER_BYTES) {
      throw new IOException("the client does not speak Kerberos, which this listener requires");
    }
    return HEADER_BYTES + length;
  }

  @Override
  public void open(ByteBuffer record, ByteBuffer clear, ByteBuffer reply) throws IOException {
    byte[] token = new byte[record.remaining() - HEADER_BYTES];
    record.position(record.position() + HEADER_BYTES).get(token);
    try {
      if (established) {
        clear.put(unwrap(token));
      } else {
        accept(token, reply);
      }
    } catch (GSSException | RuntimeException e) {
      // The JDK's parsers answer some malformed tokens with unchecked exceptions.
      throw new IOException("Kerberos: " + e.getMessage(), e);
    }
  }

  private void accept(byte[] token, ByteBuffer reply) throws GSSException, IOException {
    byte[] answer = context.acceptSecContext(token, 0, token.length);
    if (context.isEstablished()) {
      security.approve(context);
      String principal = context.getSrcName().toString();
      client = new Verified(principal, List.of(principal), true);
      established = true;
    }
    if (answer != null && answer.length > 0) {
      reply.putInt(ACCEPT).putInt(answer.length).put(answer);
    }
  }

  private byte[] unwrap(byte[] token) throws GSSException, IOException {
    var message = new MessageProp(true);
    byte[] piece = context.unwrap(token, 0, token.length, message);
    if (!message.getPrivacy()) {
      throw new IOException("the client sent a Kerberos token that is not encrypted");
    } else if (message.isDuplicateToken()
        || message.isOldToken()
        || message.isUnseqToken()
        || message.isGapToken()) {
      throw new IOException("a Kerberos token was repeated, lost or out of order");
    }
    return piece;
  }

  @Override
  public void seal(ByteBuffer clear, ByteBuffer wire) throws IOException {
    byte[] piece = new byte[Math.min(clear.remaining(), MAX_PIECE_BYTES)];
    clear.get(piece);
    try {
      var message = new MessageProp(true);
      byte[] token = context.wrap(piece, 0, piece.length, message);
      if (!message.getPrivacy()) {
        throw new IOException("the client's Kerberos context does not allow encryption");
      }
      wire.putInt(DATA).putInt(token.length).put(token);
    } catch (GSSException e) {
      throw new IOException("Kerberos: " + e.getMessage(), e);
    }
  }

  @Override
  public void finish(ByteBuffer wire) {
    // The framing has no closing token.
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
