package io.baton.framework.drivers;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The service for one driver class, which is loaded by the first call. */
final class LazyDriver implements Driver {
  private final LoadedDrivers drivers;
  private final String className;

  LazyDriver(LoadedDrivers drivers, String className) {
    this.drivers = drivers;
    this.className = className;
  }

  @Override
  public @Nullable Connection connect(String url, Properties properties) throws SQLException {
    return drivers.<@Nullable Connection>use(className, driver -> driver.connect(url, properties));
  }

  @Override
  public boolean acceptsURL(String url) throws SQLException {
    return drivers.use(className, driver -> driver.acceptsURL(url));
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, Properties properties)
      throws SQLException {
    return drivers.use(className, driver -> driver.getPropertyInfo(url, properties));
  }

  @Override
  public int getMajorVersion() {
    return ask(Driver::getMajorVersion);
  }

  @Override
  public int getMinorVersion() {
    return ask(Driver::getMinorVersion);
  }

  @Override
  public boolean jdbcCompliant() {
    return ask(Driver::jdbcCompliant);
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    try {
      return drivers.use(className, Driver::getParentLogger);
    } catch (SQLException e) {
      throw new SQLFeatureNotSupportedException(e.getMessage(), e);
    }
  }

  private <T> T ask(LoadedDrivers.Use<T> question) {
    try {
      return drivers.use(className, question);
    } catch (SQLException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }
}
