package io.baton.core.connection;

import java.util.Map;

/**
 * What a client takes from one connection to the next. It holds only text, so that it outlives the
 * version of the connector that wrote it. Keys and values are the connector's own. Immutable.
 */
public final class SessionState {
  public static final SessionState EMPTY = startingWith(Map.of());

  private final Map<String, String> defaults;
  private final Map<String, String> settings;
  private final Map<String, String> generatedIds;
  private final String pin;

  private SessionState(
      Map<String, String> defaults,
      Map<String, String> settings,
      Map<String, String> generatedIds,
      String pin) {
    this.defaults = defaults;
    this.settings = settings;
    this.generatedIds = Map.copyOf(generatedIds);
    this.pin = pin;
  }

  /** The state of a client that asked for these settings as it logged in. */
  public static SessionState startingWith(Map<String, String> defaults) {
    Map<String, String> shared = TextMaps.shared(Map.copyOf(defaults));
    return new SessionState(shared, shared, Map.of(), "");
  }

  /** The settings that the client logged in with, to which a reset returns. */
  public Map<String, String> defaults() {
    return defaults;
  }

  /** How the session differs from a new one. Clients with equal settings share at no cost. */
  public Map<String, String> settings() {
    return settings;
  }

  /** The latest ids that the database generated for the client. */
  public Map<String, String> generatedIds() {
    return generatedIds;
  }

  /** What the client has that cannot follow it, such as "a temporary table"; empty if nothing. */
  public String pin() {
    return pin;
  }

  public SessionState withSettings(Map<String, String> changed) {
    return new SessionState(defaults, TextMaps.shared(Map.copyOf(changed)), generatedIds, pin);
  }

  public SessionState withGeneratedIds(Map<String, String> changed) {
    return new SessionState(defaults, settings, changed, pin);
  }

  public SessionState withPin(String reason) {
    return new SessionState(defaults, settings, generatedIds, reason);
  }
}
