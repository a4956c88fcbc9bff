package io.baton.postgresql;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A column as the server describes it. */
record Field(String name, long tableOid, int attribute, long typeOid, int size, int modifier) {
  static List<Field> readAll(ByteBuffer rowDescription) {
    var fields = new ArrayList<Field>();
    for (int i = rowDescription.getShort(); i > 0; i--) {
      fields.add(
          new Field(
              Wire.string(rowDescription),
              Integer.toUnsignedLong(rowDescription.getInt()),
              rowDescription.getShort(),
              Integer.toUnsignedLong(rowDescription.getInt()),
              rowDescription.getShort(),
              rowDescription.getInt()));
      // The format code: we ask for text throughout.
      rowDescription.getShort();
    }
    return fields;
  }
}
