package io.baton.mysql;

import io.baton.core.BatonException;
import io.baton.core.connection.SessionState;
import io.baton.core.connection.SessionTracker;
import io.baton.mysql.Effects.Reference;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows a client's session on either lane. A statement's text, and that of the routines and
 * triggers behind it, says where to look; the server then says what has changed.
 */
final class MysqlTracker implements SessionTracker {
  /** Whatever the client's completion_type. */
  static final String COMMIT = "commit and no chain no release";

  private static final String ROW_COUNT = "row_count";
  private static final String FOUND_ROWS = "found_rows";

  private final MysqlConnection connection;
  private final SessionSettings settings;
  private final PlainQueries plainQueries = new PlainQueries();
  private GeneratedIds ids = new GeneratedIds();
  private Holdings holdings = new Holdings();

  /** Since the last save. Its references are those that the catalog has yet to be asked about. */
  private Effects turn = new Effects();

  /** Of all the client's SQL prepared statements together. */
  private Effects prepared = new Effects();

  private final Set<String> cleanUps = new HashSet<>();
  private @Nullable EffectCatalog catalog;
  private boolean clearedWarnings;

  // The relay counts rows itself. For the SPI lane, these do.
  private boolean ranOnSpiLane;
  private @Nullable Reply latestReply;
  private long foundRows = -1;
  private boolean calculatedRows;

  MysqlTracker(MysqlConnection connection) {
    this.connection = connection;
    settings = new SessionSettings(connection);
  }

  private EffectCatalog catalog() {
    if (catalog == null) {
      catalog = connection.catalog();
    }
    return catalog;
  }

  @Override
  public void restore(SessionState state) throws BatonException {
    if (!settings.canBecome(state.settings())) {
      connection.logOut();
      connection.logIn();
    }
    Backend backend = connection.freeBackend();
    var steps = new Probes();
    settings.become(state.settings(), steps);
    steps.run(backend);
    connection.forgetCharset();
    leaveClean(backend);
  }

  @Override
  public boolean mustCatchUp(String sql, SessionState state) {
    if (!ids.isBehind(state.generatedIds())) {
      return false;
    }
    Effects effects = effectsOf(sql);
    for (Reference reference : effects.references) {
      Effects known = catalog().peek(reference);
      effects.readsInsertId |= known == null || known.readsInsertId;
    }
    return effects.readsInsertId || SessionSettings.mayFindIdByNull(state.settings());
  }

  @Override
  public void catchUp(String sql, SessionState state) throws BatonException {
    ids.catchUp(state.generatedIds(), connection.freeBackend());
  }

  private Effects effectsOf(String sql) {
    Effects effects = plainQueries.effectsOf(sql, connection.syntax());
    if (effects.prepared != null) {
      prepared.add(effects.prepared);
    }
    if (effects.executesPrepared) {
      effects.add(prepared);
    }
    return effects;
  }

  @Override
  public String note(String sql, SessionState state) {
    Effects effects = effectsOf(sql);
    if (!effects.areNone()) {
      addToTurn(effects);
    }
    holdings.note(effects);
    String text =
        effects.readsOutcome ? Outcomes.writeInto(sql, connection.syntax(), outcomes(state)) : sql;
    if (Warnings.areIn(state.generatedIds())) {
      clearedWarnings |=
          connection.baseline().isMariadb() ? effects.usesTables : !effects.readsOutcome;
    }
    if (!connection.isLent()) {
      countRows();
      ranOnSpiLane = true;
      latestReply = null;
      calculatedRows |= effects.calculatesRows;
    }
    return text;
  }

  private void addToTurn(Effects effects) {
    if (!effects.lockMarkers.isEmpty()) {
      effects.bind(List.of(connection.reported(Reports.BOUND).split("\0", -1)));
    }
    for (Reference reference : List.copyOf(effects.references)) {
      Effects known = turn.changesCode || effects.changesCode ? null : catalog().peek(reference);
      if (known != null) {
        effects.references.remove(reference);
        effects.add(known);
      }
    }
    turn.add(effects);
    turn.holds.clear();
  }

  private Outcomes.Source outcomes(SessionState state) {
    Map<String, String> carried = state.generatedIds();
    return new Outcomes.Source() {
      @Override
      public @Nullable String count(String function) {
        if (connection.isLent()) {
          return connection.reported(function);
        } else if (function.equals(ROW_COUNT)) {
          return ranOnSpiLane ? rowCount() : carried.getOrDefault(ROW_COUNT, "0");
        }
        countRows();
        return foundRows >= 0 ? null : carried.getOrDefault(FOUND_ROWS, "0");
      }

      @Override
      public @Nullable String lastValue(String sequence) {
        return GeneratedIds.lastValue(sequence, turn, carried);
      }

      @Override
      public @Nullable Map<String, String> warnings() {
        return Warnings.areIn(carried) && !clearedWarnings && !connection.hasDiagnostics()
            ? carried
            : null;
      }
    };
  }

  /** Learns of the reply to the statement that was noted last. */
  void noteReply(Reply reply) {
    latestReply = ranOnSpiLane ? reply : null;
  }

  private String rowCount() {
    return Long.toString(latestReply == null ? -1 : latestReply.rowCount());
  }

  private void countRows() {
    if (latestReply != null && latestReply.rowsInLastResult() >= 0) {
      foundRows = latestReply.rowsInLastResult();
    }
  }

  void cleanUpLater(String sql) {
    cleanUps.add(sql);
  }

  @Override
  public void doubtSettings() {
    turn.changesIdentity = true;
  }

  void doubtVariable(String name) {
    turn.variables.add(name);
  }

  @Override
  public boolean hasChanges() {
    return ranOnSpiLane
        || clearedWarnings
        || turn.changesIdentity
        || turn.changesCode
        || !turn.variables.isEmpty()
        || !turn.references.isEmpty()
        || !cleanUps.isEmpty()
        || ids.hasChanges(turn)
        || holdings.hasChanges()
        || connection.hasDiagnostics();
  }

  @Override
  public SessionState save(SessionState before) throws BatonException {
    Backend backend = connection.freeBackend();
    var carried = new HashMap<>(before.generatedIds());
    var current = new HashMap<>(before.settings());
    try {
      boolean hadTrouble = connection.hasDiagnostics();
      var probes = new Probes();
      collectOutcome(carried, probes);
      if (turn.changesCode || !turn.references.isEmpty()) {
        probes.run(backend);
        resolveReferences(backend);
      }
      ids.collect(turn, connection.takeInsertId(), carried, probes);
      settings.read(turn, current, probes);
      turn.databases.add(settings.database(before.settings()));
      turn.databases.remove("");
      holdings.verify(probes, turn.databases, hadTrouble);
      cleanUps.forEach(probes::add);
      probes.run(backend);
      leaveClean(backend);
    } catch (BatonException e) {
      if (e.isFatal()) {
        throw e;
      }
      String reason = "a session that could not be read (" + e.getMessage() + ")";
      holdings.take(Hold.of(Hold.Kind.UNSEEN, reason));
      connection.forgetDiagnostics();
    }
    startTurn();
    SessionState state = before.withSettings(current).withGeneratedIds(carried);
    settings.saved(state.settings());
    boolean lostDatabase = "".equals(current.get(Reports.DATABASE));
    return state.withPin(lostDatabase ? "a database that was dropped" : holdings.reason());
  }

  /** These must be read before any other statement replaces them. */
  private void collectOutcome(Map<String, String> carried, Probes probes) {
    if (ranOnSpiLane) {
      countRows();
      carried.put(ROW_COUNT, rowCount());
      if (foundRows >= 0) {
        carried.put(FOUND_ROWS, Long.toString(foundRows));
      }
    }
    if (calculatedRows) {
      probes.add(
          "select cast(found_rows() as binary) limit 1",
          row -> carried.put(FOUND_ROWS, row.get(0)));
    }
    if (connection.hasDiagnostics()) {
      Warnings.collect(carried, probes);
    } else if (clearedWarnings) {
      Warnings.drop(carried);
    }
  }

  private void resolveReferences(Backend backend) throws BatonException {
    if (turn.changesCode) {
      catalog().clear();
    }
    for (Reference reference : List.copyOf(turn.references)) {
      Effects effects = catalog().lookUp(reference, backend);
      turn.add(effects);
      holdings.note(effects);
    }
  }

  /** The tracker's own statements may have left warnings or, without autocommit, a transaction. */
  private void leaveClean(Backend backend) throws BatonException {
    if (connection.hasDiagnostics()) {
      backend.run(Warnings.CLEAR);
      connection.forgetDiagnostics();
    }
    if (backend.has(Backend.IN_TRANSACTION)) {
      backend.run(COMMIT);
    }
  }

  private void startTurn() {
    turn = new Effects();
    cleanUps.clear();
    clearedWarnings = false;
    ranOnSpiLane = false;
    latestReply = null;
    foundRows = -1;
    calculatedRows = false;
    if (holdings.reason().isEmpty()) {
      prepared = new Effects();
    }
  }

  @Override
  public OptionalLong lastInsertId(SessionState state) throws BatonException {
    long own = turn.makesInsertId || !turn.references.isEmpty() ? connection.lastInsertId() : 0;
    return OptionalLong.of(own != 0 ? own : GeneratedIds.lastReported(state.generatedIds()));
  }

  @Override
  public void forget() {
    holdings = new Holdings();
    ids = new GeneratedIds();
    catalog = null;
    settings.saved(Map.of());
    startTurn();
  }
}
