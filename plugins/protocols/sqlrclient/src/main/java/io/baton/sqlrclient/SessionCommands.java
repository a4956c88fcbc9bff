package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.TransactionModel;
import io.baton.core.protocol.ClientSession;
import io.baton.core.protocol.Database;
import io.baton.core.protocol.Transactions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Map;

/** The commands that ask about the session or change it, and have a short reply. */
final class SessionCommands {
  /**
   * Clients compare this with SQL Relay's releases, so it names the one whose protocol we speak.
   */
  private static final String SERVER_VERSION = "2.3.0";

  private SessionCommands() {}

  /** Each reply is worked out before its first byte is written, so that an error can replace it. */
  static void answer(Request request, ClientSession session, WireWriter out)
      throws BatonException, IOException {
    Database database = session.database();
    Transactions transactions = session.transactions();
    switch (request.command) {
      case IDENTIFY -> out.ok(database.identify());
      case DB_VERSION -> out.ok(database.dbVersion());
      case SERVER_VERSION -> out.ok(SERVER_VERSION);
      case BIND_FORMAT -> out.ok(database.bindFormat());
      case NEXT_VAL_FORMAT -> out.ok(database.nextValFormat());
      case DB_HOST_NAME -> out.ok(hostName(database));
      case DB_IP_ADDRESS -> out.ok(address(hostName(database)));
      case GET_CURRENT_USER -> out.ok(database.currentUser());
      case GET_CURRENT_CATALOG -> out.ok(database.currentCatalog());
      case GET_CURRENT_SCHEMA -> out.ok(database.currentSchema());
      case GET_CURRENT_DATABASE ->
          out.ok(
              database.databaseIsSchema() ? database.currentSchema() : database.currentCatalog());
      case GET_DATABASE_IS_SCHEMA -> {
        boolean isSchema = database.databaseIsSchema();
        out.ok();
        out.flag16(isSchema);
      }
      case GET_LAST_INSERT_ID -> {
        long id = database.lastInsertId();
        out.ok();
        out.u64(id);
      }
      case GET_QUERY_TREE, GET_TRANSLATED_QUERY -> {
        // Both are empty unless a parser or a translation has run.
        out.ok();
        out.u64(0);
      }
      case GET_DATABASE_FEATURES -> {
        Map<String, String> features = database.features();
        out.ok();
        out.u16(FeatureNames.ALL.size());
        for (String name : FeatureNames.ALL) {
          out.str16(features.getOrDefault(name, ""));
        }
      }
      case GET_AUTO_COMMIT -> out.ok(!transactions.inTransaction());
      case GET_IN_TRANSACTION -> out.ok(transactions.inTransaction());
      case GET_TRANSACTION_MODEL -> out.ok(transactions.model().label());
      case GET_DEFAULT_TRANSACTION_MODEL -> out.ok(transactions.nativeModel().label());
      case GET_ISOLATION_LEVEL -> out.ok(IsolationNames.current(database, request.number));
      case GET_DEFAULT_ISOLATION_LEVEL -> out.ok(IsolationNames.initial(database, request.number));
      default -> {
        perform(request, database, transactions);
        out.ok();
      }
    }
  }

  private static void perform(Request request, Database database, Transactions transactions)
      throws BatonException {
    switch (request.command) {
      case PING -> database.ping();
      case BEGIN -> transactions.begin();
      case COMMIT -> transactions.commit();
      case ROLLBACK -> transactions.rollback();
      case SET_AUTO_COMMIT -> transactions.setAutoCommit(request.number != 0);
      case SET_TRANSACTION_MODEL -> transactions.setModel(model(request.text, transactions));
      case SET_ISOLATION_LEVEL ->
          database.setIsolationLevel(
              IsolationNames.toNative(request.text, database, request.number));
      case SELECT_CATALOG -> database.selectCatalog(request.text);
      case SELECT_SCHEMA -> database.selectSchema(request.text);
      case SELECT_DATABASE -> {
        if (database.databaseIsSchema()) {
          database.selectSchema(request.text);
        } else {
          database.selectCatalog(request.text);
        }
      }
      default -> throw new IllegalArgumentException(request.command + " has no short reply.");
    }
  }

  private static TransactionModel model(String label, Transactions transactions)
      throws BatonException {
    if (label.equals("native")) {
      return transactions.nativeModel();
    }
    return TransactionModel.byLabel(label)
        .orElseThrow(
            () ->
                new BatonException(
                    ErrorNumbers.NOT_IMPLEMENTED,
                    "There is no transaction model '"
                        + label
                        + "'. Use native, none, implicit, explicit, explicit-deferred or"
                        + " explicit-error."));
  }

  private static String hostName(Database database) throws BatonException {
    String host = database.dbHostName();
    return host.isEmpty() ? "localhost" : host;
  }

  private static String address(String host) {
    try {
      return InetAddress.getAllByName(host)[0].getHostAddress();
    } catch (UnknownHostException e) {
      return "";
    }
  }
}
