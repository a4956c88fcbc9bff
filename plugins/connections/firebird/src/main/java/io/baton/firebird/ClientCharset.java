package io.baton.firebird;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.rudiments.Utf8;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.firebirdsql.encodings.EncodingDefinition;
import org.firebirdsql.encodings.EncodingFactory;

/**
 * The connection's character set. Clients send and get its bytes, while the driver wants statements
 * and gives names and messages as Java strings.
 */
record ClientCharset(String firebirdName, Charset javaCharset) {
  static ClientCharset named(String name) throws BatonException {
    if (name.equalsIgnoreCase("NONE")) {
      // Every byte is a character in this set, so that any encoding passes.
      return new ClientCharset("NONE", ISO_8859_1);
    }
    EncodingDefinition known =
        EncodingFactory.getPlatformDefault().getEncodingDefinitionByFirebirdName(name);
    if (known == null || known.getJavaCharset() == null) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING,
          "The charset '%s' is not one of Firebird's names, such as UTF8, WIN1252 or NONE."
              .formatted(name));
    }
    return new ClientCharset(known.getFirebirdEncodingName(), known.getJavaCharset());
  }

  String toDriver(String clientText) throws BatonException {
    try {
      return javaCharset.newDecoder().decode(ByteBuffer.wrap(Utf8.encode(clientText))).toString();
    } catch (CharacterCodingException e) {
      throw new BatonException(
          ErrorNumbers.BAD_CHARACTERS,
          "The query is not valid %s. Send it in the connect string's charset."
              .formatted(firebirdName));
    }
  }

  String fromDriver(String driverText) {
    try {
      ByteBuffer bytes = javaCharset.newEncoder().encode(CharBuffer.wrap(driverText));
      return Utf8.decode(bytes.array(), bytes.arrayOffset(), bytes.limit());
    } catch (CharacterCodingException notFromTheServer) {
      return driverText;
    }
  }
}
