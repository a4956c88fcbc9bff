package io.baton.mysql;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What statements may do to a session, as far as their text tells. */
final class Effects {
  /** A name behind which there may be more code. */
  record Reference(boolean isRoutine, String name) {}

  /** The system variables that may have been set. */
  final Set<String> variables = new HashSet<>();

  /** True for what may have been taken, false for what was given up. */
  final Map<Hold, Boolean> holds = new LinkedHashMap<>();

  /** Those given up by a statement that an error may have kept from running or from working. */
  final Set<Hold> unsureReleases = new HashSet<>();

  /** All that may have been taken, even if it was given up again. */
  final Set<Hold> taken = new HashSet<>();

  final Set<Reference> references = new HashSet<>();
  final Set<String> databases = new HashSet<>();
  final Set<String> renamedTo = new HashSet<>();
  final Set<String> sequences = new HashSet<>();

  /** The positions of the markers that name locks. */
  final Set<Integer> lockMarkers = new HashSet<>();

  /** What the SQL prepared statements do once they are executed. */
  @Nullable Effects prepared;

  boolean executesPrepared;

  /** The database or the role. */
  boolean changesIdentity;

  /** Whether a temporary table or a named lock may be gone. */
  boolean dropsSomething;

  boolean changesCode;
  boolean readsInsertId;
  boolean makesInsertId;

  // These describe the client's own text, and are not added up.
  boolean readsOutcome;
  boolean usesTables;
  boolean calculatesRows;

  /** Whether the text leaves the session as it was, and reads nothing of it. */
  boolean areNone() {
    return variables.isEmpty()
        && holds.isEmpty()
        && references.isEmpty()
        && databases.isEmpty()
        && renamedTo.isEmpty()
        && sequences.isEmpty()
        && lockMarkers.isEmpty()
        && prepared == null
        && !(executesPrepared || changesIdentity || dropsSomething || changesCode)
        && !(readsInsertId || makesInsertId || readsOutcome || calculatesRows);
  }

  void take(Hold hold) {
    boolean isOdd = !Literals.isQuotable(hold.name()) || !Literals.isQuotable(hold.database());
    holds.put(isOdd && hold.canBeLookedFor() ? Hold.ODD_NAME : hold, true);
    taken.add(hold);
  }

  void release(Hold hold, boolean isSure) {
    holds.put(hold, false);
    if (!isSure) {
      unsureReleases.add(hold);
    }
  }

  /** Takes the locks that markers name. A value that is empty or absent is not known. */
  void bind(List<String> values) {
    for (int marker : lockMarkers) {
      String name = marker < values.size() ? values.get(marker) : "";
      take(name.isEmpty() ? Hold.COMPUTED_LOCK : Hold.of(Hold.Kind.NAMED_LOCK, name));
    }
    lockMarkers.clear();
  }

  /** Adds all but the releases, which count only in their order. */
  void add(Effects other) {
    variables.addAll(other.variables);
    other.holds.forEach(
        (hold, isTaken) -> {
          if (isTaken) {
            holds.put(hold, true);
          }
        });
    if (!other.lockMarkers.isEmpty()) {
      take(Hold.COMPUTED_LOCK);
    }
    references.addAll(other.references);
    databases.addAll(other.databases);
    renamedTo.addAll(other.renamedTo);
    sequences.addAll(other.sequences);
    changesIdentity |= other.changesIdentity;
    dropsSomething |= other.dropsSomething;
    changesCode |= other.changesCode;
    readsInsertId |= other.readsInsertId;
    makesInsertId |= other.makesInsertId;
  }
}
