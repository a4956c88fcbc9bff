package io.baton.framework.drivers;

import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Collections;
import java.util.concurrent.Callable;

/**
 * Takes a loader's drivers out of {@link DriverManager}, which lets only code of the same loader do
 * that. So a copy of this class is defined there.
 */
public final class Deregistration implements Callable<Boolean> {
  @Override
  public Boolean call() throws SQLException {
    // Listing initialises this loader's namesakes of others' drivers, and they register in turn.
    for (int pass = 0; pass < 2; pass++) {
      for (Driver driver : Collections.list(DriverManager.getDrivers())) {
        if (driver.getClass().getClassLoader() == getClass().getClassLoader()) {
          DriverManager.deregisterDriver(driver);
        }
      }
    }
    return true;
  }
}
