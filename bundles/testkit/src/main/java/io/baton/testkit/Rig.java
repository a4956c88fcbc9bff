package io.baton.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.core.connection.Bind;
import io.baton.core.connection.ConnectString;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import io.baton.rudiments.Quietly;
import io.baton.rudiments.Utf8;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one test has opened, created or changed, and the undoing of it. */
final class Rig {
  static final String ITEMS = "baton_items";

  final ConnectorContract suite;
  private final Connector connector;
  private final Path localStateDirectory;
  private final TimeZone zone = TimeZone.getDefault();
  private final Locale locale = Locale.getDefault();
  private final List<TestSession> sessions = new ArrayList<>();
  private final Deque<Fixture> fixtures = new ArrayDeque<>();
  private ConnectString connectString = new ConnectString(Map.of());
  private @Nullable TestSession owner;

  Rig(ConnectorContract suite, Connector connector, Path localStateDirectory) {
    this.suite = suite;
    this.connector = connector;
    this.localStateDirectory = localStateDirectory;
  }

  void aimAt(String text) {
    ConnectString parsed = ConnectStrings.parse(text);
    connectString = parsed.with("password", parsed.text("password", ""));
  }

  ConnectString connectString() {
    return connectString;
  }

  SqlDialect sql() {
    return suite.dialect();
  }

  boolean has(Feature feature) {
    return !suite.lacks().contains(feature);
  }

  void needs(Feature... features) {
    for (Feature feature : features) {
      assumeTrue(has(feature), "The connector declares that it lacks " + feature);
    }
  }

  /** A zone that is 45 minutes off the hour, and a language in which "I" is not a capital "i". */
  void useOddZoneAndLocale() {
    TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
  }

  DatabaseConnection newConnection() {
    return connector.createConnection(
        new TestContext(Settings.of("connection", Map.of()), localStateDirectory));
  }

  TestSession logIn() throws BatonException {
    return logIn(connectString);
  }

  TestSession logIn(ConnectString settings) throws BatonException {
    var session = new TestSession(newConnection());
    sessions.add(session);
    session.connection().handleConnectString(settings);
    session.connection().logIn();
    return session;
  }

  /** The connection that creates and drops, since some databases let no other have used a thing. */
  private TestSession owner() throws BatonException {
    if (owner == null) {
      owner = logIn();
      sessions.remove(owner);
    }
    return owner;
  }

  /** Returns the fixture's name or call. */
  String create(Fixture fixture) throws BatonException {
    return create(fixture, owner());
  }

  String create(Fixture fixture, TestSession creator) throws BatonException {
    drop(fixture);
    fixtures.push(fixture);
    for (String statement : fixture.creation) {
      creator.execute(statement);
    }
    return fixture.use;
  }

  private void drop(Fixture fixture) {
    for (String statement : fixture.removal) {
      Quietly.close(() -> owner().execute(statement));
    }
  }

  /** Makes {@link #ITEMS}, and returns the query for all of it. */
  String table(ValueType type, @Nullable String... values) throws Exception {
    suite.load(new Table(ITEMS, type, Arrays.asList(values)));
    return sql().selectAll(ITEMS);
  }

  /** As {@link #table}, with the texts "item 1", "item 2" and so on. */
  String items(int count) throws Exception {
    return table(
        ValueType.TEXT,
        IntStream.rangeClosed(1, count).mapToObj(id -> "item " + id).toArray(String[]::new));
  }

  void loadBySql(Table table) throws BatonException {
    create(
        Fixture.of(table.name())
            .createdBy(sql().createTable(table.name(), table.type()))
            .droppedBy(sql().dropTable(table.name())));
    boolean inOneTransaction = has(Feature.TRANSACTIONS) && table.values().size() > 1;
    if (inOneTransaction) {
      owner().connection().autoCommitOff();
    }
    try {
      for (int row = 0; row < table.values().size(); row++) {
        insert(table, row + 1, table.values().get(row));
      }
    } finally {
      if (inOneTransaction) {
        Quietly.close(owner().connection()::commit);
        owner().connection().autoCommitOn();
      }
    }
  }

  private void insert(Table table, int id, @Nullable String value) throws BatonException {
    String start = "insert into " + table.name() + " (id, val) values (" + id + ", ";
    if (value == null) {
      owner().execute(start + "null)");
      return;
    }
    switch (table.type()) {
      case TEXT -> owner().execute(start + "?)", Bind.ofString("", value));
      case CLOB ->
          owner().execute(start + "?)", Bind.ofBytes("", Bind.Type.CLOB, Utf8.encode(value)));
      case BINARY, BLOB ->
          owner()
              .execute(
                  start + "?)", Bind.ofBytes("", Bind.Type.BLOB, HexFormat.of().parseHex(value)));
      default -> owner().execute(start + sql().literal(table.type(), value) + ")");
    }
  }

  void close() {
    try {
      sessions.forEach(TestSession::logOut);
      fixtures.forEach(this::drop);
      if (owner != null) {
        owner.logOut();
      }
    } finally {
      TimeZone.setDefault(zone);
      Locale.setDefault(locale);
    }
  }
}
