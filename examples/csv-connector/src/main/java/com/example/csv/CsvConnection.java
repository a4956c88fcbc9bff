package com.example.csv;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.TransactionModel;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** The connect string has {@code db=FOLDER}, and {@code charset} if the files are not UTF-8. */
final class CsvConnection extends DatabaseConnection {
  @Override
  public void logIn() throws BatonException {
    ping();
  }

  @Override
  public void ping() throws BatonException {
    if (!new File(currentCatalog()).isDirectory()) {
      String problem = "There is no folder '" + currentCatalog() + "'. Name one as db=FOLDER.";
      // Fatal: the server drops the connection and tries to log in again.
      throw new BatonException(ErrorNumbers.BAD_SETTING, problem).asFatal();
    }
  }

  @Override
  public void logOut() {}

  @Override
  public String identify() {
    return "csv";
  }

  @Override
  public TransactionModel nativeTransactionModel() {
    return TransactionModel.NONE;
  }

  @Override
  public DatabaseCursor initCursor() {
    return new CsvCursor(this);
  }

  CsvReader open(String table) throws IOException, BatonException {
    Path folder = Path.of(currentCatalog()).toRealPath();
    var file = new File(folder.toFile(), table + ".csv");
    // The name is the client's, so neither ".." nor a link may lead out of the folder.
    if (!file.isFile() || !file.toPath().toRealPath().startsWith(folder)) {
      throw new IOException("There is no such file in the folder.");
    }
    try {
      return new CsvReader(
          file.toPath(), Charset.forName(connectString().text("charset", "UTF-8")));
    } catch (IllegalArgumentException e) {
      throw new IOException("The connect string's charset is unknown: " + e.getMessage(), e);
    }
  }
}
