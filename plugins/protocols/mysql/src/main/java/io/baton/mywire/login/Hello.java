package io.baton.mywire.login;

import io.baton.core.BatonException;
import io.baton.mywire.wire.Body;
import io.baton.mywire.wire.Capability;
import io.baton.mywire.wire.Errors;
import io.baton.mywire.wire.Packet;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a client asks for as it logs in or changes its user. */
public final class Hello {
  private static final int TLS_REQUEST_BYTES = 32;

  private final int capabilities;
  private int collation;
  private final String user;
  private final byte[] proof;
  private final String database;
  private String plugin = Method.NATIVE.plugin;
  private final Map<String, String> attributes = new LinkedHashMap<>();

  private Hello(int capabilities, int collation, String user, byte[] proof, String database) {
    this.capabilities = capabilities;
    this.collation = collation;
    this.user = user;
    this.proof = proof;
    this.database = database;
  }

  public static boolean asksForTls(Packet answer) throws BatonException {
    return answer.payload().length == TLS_REQUEST_BYTES
        && (answer.body().int32() & Capability.SSL) != 0;
  }

  /** Reads the answer to the greeting. */
  public static Hello read(Packet answer) throws BatonException {
    Body body = answer.body();
    int capabilities = body.int32() & Capability.OFFERED;
    int required = Capability.PROTOCOL_41 | Capability.SECURE_CONNECTION;
    if ((capabilities & required) != required) {
      throw Errors.malformed("The client speaks the protocol of MySQL 4.0 or older. Upgrade it.");
    }
    int collation = body.skip(Integer.BYTES).int8();
    String user = body.skip(23).terminatedText();
    boolean isLong = (capabilities & Capability.LONG_AUTH_DATA) != 0;
    byte[] proof = body.bytes(isLong ? body.lengthEncoded() : body.int8());
    String database = (capabilities & Capability.CONNECT_WITH_DB) == 0 ? "" : body.terminatedText();
    return new Hello(capabilities, collation, user, proof, database).withTail(body);
  }

  /** Reads a COM_CHANGE_USER of the client that logged in with this. */
  Hello changedBy(Packet command) throws BatonException {
    Body body = command.body().skip(1);
    String name = body.terminatedText();
    byte[] newProof = body.bytes(body.int8());
    var changed = new Hello(capabilities, collation, name, newProof, body.terminatedText());
    if (body.remaining() > 0) {
      changed.collation = body.int16();
    }
    return changed.withTail(body);
  }

  private Hello withTail(Body body) throws BatonException {
    if (has(Capability.PLUGIN_AUTH) && body.remaining() > 0) {
      plugin = body.terminatedText();
    }
    if (has(Capability.CONNECT_ATTRS) && body.remaining() > 0) {
      var pairs = new Body(body.bytes(body.lengthEncoded()));
      while (pairs.remaining() > 0) {
        // They are kept while the client is connected, and most are the same for all.
        attributes.put(pairs.countedText().intern(), pairs.countedText().intern());
      }
    }
    return this;
  }

  /** Whether both sides have this {@link Capability}. */
  public boolean has(int capability) {
    return (capabilities & capability) != 0;
  }

  /** The id of the collation, and so of the character set, that the client starts in. */
  public int collation() {
    return collation;
  }

  public String user() {
    return user;
  }

  /** Empty if the client named none. */
  public String database() {
    return database;
  }

  /** The program's name or else the driver's, from the connection attributes; may be empty. */
  public String label() {
    return attributes.getOrDefault("program_name", attributes.getOrDefault("_client_name", ""));
  }

  byte[] proof() {
    return proof;
  }

  String plugin() {
    return plugin;
  }
}
