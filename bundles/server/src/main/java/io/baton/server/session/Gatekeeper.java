package io.baton.server.session;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.ClientIdentity;
import io.baton.core.ErrorNumbers;
import io.baton.core.auth.Auth;
import io.baton.core.auth.Credentials;
import io.baton.core.event.EventType;
import io.baton.core.filter.Filter;
import io.baton.core.filter.Query;
import io.baton.core.filter.Verdict;
import io.baton.rudiments.SqlSyntax;
import io.baton.server.event.Events;
import io.baton.server.plugin.Deployed;
import io.baton.server.plugin.ModuleSlot;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs an instance's auths and filters. Whatever is missing or throws refuses the request. */
public final class Gatekeeper {
  private record Judged(String sql, Set<SqlSyntax> syntax, ClientIdentity client)
      implements Query {}

  private final List<ModuleSlot<Auth>> auths;
  private final List<ModuleSlot<Filter>> filtersBefore;
  private final List<ModuleSlot<Filter>> filtersAfter;
  private final @Nullable String loginBlocker;
  private final @Nullable String queryBlocker;
  private final Events events;

  /** A blocker is the message about a module without which no login, or no query, may pass. */
  public Gatekeeper(
      List<ModuleSlot<Auth>> auths,
      List<ModuleSlot<Filter>> filtersBefore,
      List<ModuleSlot<Filter>> filtersAfter,
      @Nullable String loginBlocker,
      @Nullable String queryBlocker,
      Events events) {
    this.auths = auths;
    this.filtersBefore = filtersBefore;
    this.filtersAfter = filtersAfter;
    this.loginBlocker = loginBlocker;
    this.queryBlocker = queryBlocker;
    this.events = events;
  }

  void admit(Credentials credentials, ClientIdentity client) throws BatonException {
    for (ModuleSlot<Auth> slot : auths) {
      if (ask(slot, auth -> auth.accepts(credentials, client))) {
        refuseIf(loginBlocker);
        return;
      }
    }
    throw new BatonException(ErrorNumbers.AUTHENTICATION_FAILED, "Authentication Error.");
  }

  /** Runs the filters that see the query as the client sent it. */
  void checkAsSent(String sql, Set<SqlSyntax> syntax, ClientIdentity client) throws BatonException {
    refuseIf(queryBlocker);
    check(filtersBefore, sql, syntax, client);
  }

  /** Runs the filters that see the query as the database will. */
  void checkFinal(String sql, Set<SqlSyntax> syntax, ClientIdentity client) throws BatonException {
    check(filtersAfter, sql, syntax, client);
  }

  private void check(
      List<ModuleSlot<Filter>> filters, String sql, Set<SqlSyntax> syntax, ClientIdentity client)
      throws BatonException {
    if (filters.isEmpty()) {
      return;
    }
    var query = new Judged(sql, syntax, client);
    for (ModuleSlot<Filter> slot : filters) {
      Verdict verdict = ask(slot, filter -> requireNonNull(filter.check(query)));
      if (!verdict.isAllowed()) {
        events.raise(EventType.FILTER_VIOLATION, slot.name(), client, sql, 0);
        throw new BatonException(verdict.errorNumber(), verdict.message());
      }
    }
  }

  private static void refuseIf(@Nullable String blocker) throws BatonException {
    if (blocker != null) {
      throw new BatonException(ErrorNumbers.MODULE_UNAVAILABLE, blocker);
    }
  }

  private interface Question<M, T> {
    T ask(M module) throws BatonException;
  }

  private static <M, T> T ask(ModuleSlot<M> slot, Question<M, T> question) throws BatonException {
    Deployed<M> deployed = slot.acquire();
    try {
      return deployed.call(
          () -> {
            try {
              return question.ask(deployed.module());
            } catch (BatonException e) {
              throw slot.failed(e);
            }
          });
    } catch (BatonException e) {
      // The request is refused; the session need not end.
      throw new BatonException(e.number(), e.getMessage());
    } finally {
      deployed.release();
    }
  }
}
