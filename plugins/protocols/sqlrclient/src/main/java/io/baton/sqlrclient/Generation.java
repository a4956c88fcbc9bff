package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;

/** The families of clients that their hello tells apart. */
enum Generation {
  /** SQL Relay 0.67 to 1.2. */
  OLD_V1(Generation.OLD_MARKER, 1),
  /** 1.5 to 2.1. */
  OLD_V2(Generation.OLD_MARKER, 2),
  /** Defined, though no release sent it. */
  V1(Generation.MARKER, 1),
  /** 2.2. */
  V2(Generation.MARKER, 2),
  /** 2.3. */
  V3(Generation.MARKER, 3);

  static final int OLD_MARKER = 21330;
  static final int MARKER = 21331;

  private final int marker;
  private final int version;

  Generation(int marker, int version) {
    this.marker = marker;
    this.version = version;
  }

  static Generation of(int marker, int version) throws BatonException {
    for (Generation generation : values()) {
      if (generation.marker == marker && generation.version == version) {
        return generation;
      }
    }
    throw new BatonException(
            ErrorNumbers.UNSUPPORTED_VERSION,
            "The client speaks protocol version " + version + "; this server speaks 1 to 3.")
        .asFatal();
  }

  /** Version 1 has no input-output binds, table names or fetch errors, and another end tag. */
  boolean isVersion1() {
    return version == 1;
  }

  /** Before 2.2 the catalog list's command asked for databases, which may be schemas. */
  boolean listsDatabasesAsCatalogs() {
    return marker == OLD_MARKER;
  }

  /** Whether the client follows a positive answer to NEXT_RESULT_SET with a window. */
  boolean asksForNextResult() {
    return version >= 3;
  }

  /** Whether the client knows type id 191. */
  boolean knowsAllTypes() {
    return marker == MARKER && version > 1;
  }
}
