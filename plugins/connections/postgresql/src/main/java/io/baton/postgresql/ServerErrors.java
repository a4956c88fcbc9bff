package io.baton.postgresql;

import io.baton.core.BatonException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/** Turns an ErrorResponse into the text that libpq's users know. */
final class ServerErrors {
  private ServerErrors() {}

  static BatonException read(ByteBuffer response) {
    var fields = new HashMap<Character, String>();
    for (byte code = response.get(); code != 0; code = response.get()) {
      fields.put((char) code, Wire.string(response));
    }
    var text = new StringBuilder(fields.get('S') + ":  " + fields.get('M'));
    append(text, " at character ", fields.get('P'));
    append(text, "\nDETAIL:  ", fields.get('D'));
    append(text, "\nHINT:  ", fields.get('H'));
    append(text, "\nCONTEXT:  ", fields.get('W'));
    var error = new BatonException(Backend.ERROR_NUMBER, text.toString(), fields.get('C'), null);
    // 'V' is the severity untranslated.
    String severity = fields.getOrDefault('V', fields.get('S'));
    return "FATAL".equals(severity) || "PANIC".equals(severity) ? error.asFatal() : error;
  }

  private static void append(StringBuilder text, String label, @Nullable String value) {
    if (value != null) {
      text.append(label).append(value);
    }
  }
}
