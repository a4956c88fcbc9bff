package io.baton.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.rudiments.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.function.Executable;

/** Assertions and sample values that the topics share. */
final class Checks {
  static final String INSERT = "insert into " + Rig.ITEMS + " (id, val) values (?, ?)";
  static final String NON_LATIN = "Iıİi é Привет 日本語 עברית 😀";

  private Checks() {}

  /** Expects an error that explains itself and leaves the connection alive. */
  static BatonException refused(Executable action) {
    BatonException error = assertThrows(BatonException.class, action);
    assertThat(error.getMessage()).as("the error's message").isNotBlank();
    assertThat(error.isFatal()).as("whether this is fatal: %s", error.getMessage()).isFalse();
    return error;
  }

  static List<@Nullable String> ids(List<List<@Nullable String>> rows) {
    return column(rows, 0);
  }

  static List<@Nullable String> values(List<List<@Nullable String>> rows) {
    return column(rows, 1);
  }

  private static List<@Nullable String> column(List<List<@Nullable String>> rows, int index) {
    var fields = new ArrayList<@Nullable String>();
    rows.forEach(row -> fields.add(row.get(index)));
    return fields;
  }

  static List<String> range(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(Integer::toString).toList();
  }

  static Bind integer(long value) {
    return Bind.ofInteger("", value);
  }

  static Bind text(String value) {
    return Bind.ofString("", value);
  }

  static Bind blob(byte[] bytes) {
    return Bind.ofBytes("", Bind.Type.BLOB, bytes);
  }

  static Bind clob(String value) {
    return Bind.ofBytes("", Bind.Type.CLOB, Utf8.encode(value));
  }

  static byte[] everyByte() {
    byte[] bytes = new byte[256];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) i;
    }
    return bytes;
  }

  static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }

  static @Nullable String hex(@Nullable String field) {
    return field == null ? null : HexFormat.of().formatHex(Utf8.encode(field));
  }

  /** Compares without printing megabytes. */
  static void sameBytes(@Nullable String field, byte[] expected) {
    byte[] actual = field == null ? new byte[0] : Utf8.encode(field);
    assertThat(Arrays.mismatch(actual, expected))
        .as(
            "the first difference between %d bytes read and %d written",
            actual.length, expected.length)
        .isEqualTo(-1);
  }

  /** A time without the zeros that end its fraction. */
  static @Nullable String trimmed(@Nullable String time) {
    return time == null ? null : time.replaceFirst("(:\\d\\d)(?:\\.0*|(\\.\\d*[1-9])0*)$", "$1$2");
  }
}
