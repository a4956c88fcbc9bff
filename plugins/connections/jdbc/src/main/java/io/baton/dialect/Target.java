package io.baton.dialect;

import io.baton.core.connection.ConnectString;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;

/** A driver, and what it is given to reach one database. */
public final class Target {
  private static final String PROPERTY_PREFIX = "driver.";

  private final String name;
  private final Driver driver;
  private final String url;

  /** Most drivers ignore the case of a name, so an admin's spelling must replace ours. */
  private final Map<String, String> properties = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** {@code name} is for messages, which never show the URL. */
  public Target(String name, Driver driver, String url) {
    this.name = name;
    this.driver = driver;
    this.url = url;
  }

  public Target set(String property, Object value) {
    properties.remove(property);
    properties.put(property, value.toString());
    return this;
  }

  public Target setIfPresent(String property, Optional<String> value) {
    return value.isPresent() ? set(property, value.get()) : this;
  }

  /** Adds the login and the {@code driver.NAME} keys, which have the last word. */
  void complete(ConnectString settings) {
    setIfPresent("user", settings.text("user"));
    // Some drivers take a user only with a password, even an empty one.
    setIfPresent(
        "password", settings.text("password").or(() -> settings.text("user").map(user -> "")));
    settings
        .values()
        .forEach(
            (key, value) -> {
              if (key.startsWith(PROPERTY_PREFIX)) {
                set(key.substring(PROPERTY_PREFIX.length()), value);
              }
            });
  }

  public Driver driver() {
    return driver;
  }

  public String url() {
    return url;
  }

  /** A copy, since some drivers change what they are given. */
  public Properties properties() {
    var copy = new Properties();
    copy.putAll(properties);
    return copy;
  }

  public Connection connect() throws SQLException {
    Connection connection = driver.connect(url, properties());
    if (connection == null) {
      throw new SQLException("the driver does not take URLs of this kind");
    }
    return connection;
  }

  @Override
  public String toString() {
    return name;
  }
}
