package io.baton.postgresql;

import io.baton.core.BatonException;
import io.baton.core.connection.SessionState;
import io.baton.core.connection.SessionTracker;
import io.baton.postgresql.Effects.Reference;
import io.baton.rudiments.Lenient;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Follows a client's session. The text of its statements, and of the functions and triggers that
 * they reach, only says when to look; what has really changed is then read from the database.
 */
final class PostgresqlTracker implements SessionTracker {
  private final PostgresqlConnection connection;
  private final Backend backend;
  private final EffectCatalog catalog;
  private final HarmlessQueries harmless;
  private final String loginUser;
  private final boolean followsIds;

  /** Since the last save. Its references are those that the catalog must yet be asked about. */
  private Effects turn = new Effects();

  /** The client's ids, if they have been read or discarded since the last save. */
  private @Nullable Map<String, String> newerIds;

  /** What {@link #catchUp} has read, which another connection may clear from the catalog. */
  private final Map<Reference, EffectCatalog.Entry> lookedUp = new HashMap<>();

  private String lastingPin = "";
  private boolean pinned;
  private boolean hasUnknownReferences;

  PostgresqlTracker(
      PostgresqlConnection connection,
      Backend backend,
      EffectCatalog catalog,
      HarmlessQueries harmless,
      String loginUser,
      boolean followsIds) {
    this.connection = connection;
    this.backend = backend;
    this.catalog = catalog;
    this.harmless = harmless;
    this.loginUser = loginUser;
    this.followsIds = followsIds;
  }

  @Override
  public void restore(SessionState state) throws BatonException {
    harmless.giveUp();
    SessionProbe.write(backend, state.settings());
  }

  @Override
  public boolean mustCatchUp(String sql, SessionState state) {
    if (ids(state).isEmpty() || PlainSelects.isOne(sql)) {
      return false;
    }
    Effects effects = Effects.of(sql, connection.syntax());
    return effects.readsIds
        && (madeIds()
            || hasUnknownReferences
            || effects.references.stream().anyMatch(each -> known(each) == null));
  }

  private EffectCatalog.@Nullable Entry known(Reference reference) {
    return lookedUp.getOrDefault(reference, turn.changesCatalog ? null : catalog.peek(reference));
  }

  private Map<String, String> ids(SessionState state) {
    return newerIds == null ? state.generatedIds() : newerIds;
  }

  private void takeIds(SessionState state) throws BatonException {
    if (madeIds()) {
      newerIds = GeneratedIds.take(backend, ids(state), turn);
      turn.sequences.clear();
      turn.usesUnknownSequence = false;
    }
  }

  /** Reads the ids made so far, and learns which sequences the statement itself will use. */
  @Override
  public void catchUp(String sql, SessionState state) throws BatonException {
    if (!backend.hasFailed()) {
      resolve();
      takeIds(state);
      for (Reference reference : Effects.of(sql, connection.syntax()).references) {
        lookedUp.put(reference, catalog.lookUp(reference, backend));
      }
    }
  }

  @Override
  public String note(String sql, SessionState state) {
    if (PlainSelects.isOne(sql)) {
      return sql;
    }
    Effects effects = Effects.of(sql, connection.syntax());
    if (effects.discardsAll) {
      lastingPin = "";
      turn.lastingPin = "";
    }
    if (effects.changesCatalog) {
      lookedUp.clear();
    }
    turn.add(effects);
    newerIds = effects.discardsIds ? Map.of() : newerIds;
    for (Reference reference : effects.references) {
      EffectCatalog.Entry known = known(reference);
      if (known != null) {
        turn.add(known.effects());
      }
      if (known == null || !known.isFresh()) {
        turn.references.add(reference);
      }
      hasUnknownReferences |= known == null;
    }
    boolean answers =
        effects.readsIds
            && !effects.changesCatalog
            && !hasUnknownReferences
            && !turn.usesUnknownSequence;
    return answers ? GeneratedIds.writeInto(sql, connection.syntax(), ids(state), turn) : sql;
  }

  @Override
  public void doubtSettings() {
    turn.changesSession = true;
  }

  @Override
  public boolean hasChanges() {
    return newerIds != null || mustProbe() || madeIds() || !turn.references.isEmpty();
  }

  private boolean mustProbe() {
    return turn.changesSession || !turn.lastingPin.isEmpty() || (pinned && turn.releasesSomething);
  }

  private boolean madeIds() {
    return followsIds && (turn.usesUnknownSequence || !turn.sequences.isEmpty());
  }

  private void resolve() throws BatonException {
    if (turn.changesCatalog) {
      catalog.clear();
    }
    for (Reference reference : turn.references) {
      turn.add(catalog.lookUp(reference, backend).effects());
    }
    turn.references.clear();
    hasUnknownReferences = false;
  }

  @Override
  public SessionState save(SessionState before) throws BatonException {
    harmless.giveUp();
    SessionState state = before;
    try {
      resolve();
      takeIds(state);
      state = state.withGeneratedIds(ids(state));
      if (mustProbe()) {
        state = SessionProbe.read(backend, state, turn.customSettings, loginUser);
      }
      lastingPin = lastingPin.isEmpty() ? turn.lastingPin : lastingPin;
    } catch (BatonException e) {
      if (e.isFatal()) {
        throw e;
      }
      lastingPin = "a session that could not be read (" + e.getMessage() + ")";
    }
    turn = new Effects();
    hasUnknownReferences = false;
    newerIds = null;
    lookedUp.clear();
    String reason = connection.isInOtherDatabase() ? "another database" : lastingPin;
    state = reason.isEmpty() ? state : state.withPin(reason);
    pinned = !state.pin().isEmpty();
    return state;
  }

  @Override
  public OptionalLong lastInsertId(SessionState state) throws BatonException {
    String sql = connection.lastInsertIdQuery();
    catchUp(sql, state);
    return OptionalLong.of(Lenient.number(backend.query(note(sql, state)).get(0).get(0)).orElse(0));
  }

  @Override
  public void forget() {
    turn = new Effects();
    lastingPin = "";
    pinned = false;
    newerIds = null;
    lookedUp.clear();
    hasUnknownReferences = false;
  }
}
