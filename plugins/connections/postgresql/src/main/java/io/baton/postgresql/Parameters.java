package io.baton.postgresql;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.rudiments.Utf8;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/**
 * Binds as PostgreSQL takes them: by position, and without a type, so that the server infers it.
 */
final class Parameters {
  private static final int USUAL_DECIMALS = 6;
  private static final int MAX_DECIMALS = 1000;
  private static final int NULL_LENGTH = -1;

  private final Bind[] byPosition;

  Parameters() {
    byPosition = new Bind[0];
  }

  Parameters(List<Bind> binds) throws BatonException {
    byPosition = new Bind[binds.size()];
    for (Bind bind : binds) {
      int position = bind.requiredPosition();
      if (position > byPosition.length || byPosition[position - 1] != null) {
        throw new BatonException(
            ErrorNumbers.BAD_BIND,
            "Bind each of the positions 1 to %d once; position %d does not fit."
                .formatted(byPosition.length, position));
      }
      byPosition[position - 1] = bind;
    }
  }

  /** Writes a Bind message for the unnamed portal, with results in text. */
  void write(Wire out, String statement) {
    out.begin('B').int8(0).text(statement).int16(byPosition.length);
    for (Bind bind : byPosition) {
      out.int16(bind.type() == Bind.Type.BLOB ? 1 : 0);
    }
    out.int16(byPosition.length);
    for (Bind bind : byPosition) {
      if (bind.type() == Bind.Type.NULL) {
        out.int32(NULL_LENGTH);
      } else {
        byte[] value = bind.type() == Bind.Type.DOUBLE ? Utf8.encode(decimal(bind)) : bind.bytes();
        out.int32(value.length).bytes(value);
      }
    }
    out.int16(0).end();
  }

  /**
   * To the client's scale if it gave one; otherwise with six decimals, or more if it needs them.
   */
  static String decimal(Bind bind) {
    if (!Double.isFinite(bind.doubleValue())) {
      return bind.text();
    }
    BigDecimal value = BigDecimal.valueOf(bind.doubleValue()).stripTrailingZeros();
    boolean hinted = bind.precision() != 0 || bind.scale() != 0;
    int scale = hinted ? bind.scale() : Math.max(value.scale(), USUAL_DECIMALS);
    return value
        .setScale(Math.max(0, Math.min(scale, MAX_DECIMALS)), RoundingMode.HALF_UP)
        .toPlainString();
  }
}
