package io.baton.framework.api;

import java.io.PrintStream;

/**
 * The service through which the launcher drives the server bundle, once every jar that was in the
 * plugin folder at start has been deployed.
 */
public interface Application {
  /** Reports on the configuration without binding or connecting. False if it has errors. */
  boolean check(PrintStream out, PrintStream err);

  /**
   * Starts the instances and prints what is served. False, with the reason printed, if none can.
   */
  boolean start(PrintStream out, PrintStream err);

  /**
   * Prints a password's stored form, by an encryption of the {@code -id} instance. False if it
   * cannot.
   */
  boolean encryptPassword(String encryptionId, String password, PrintStream out, PrintStream err);

  /** Stops accepting clients, and returns when the sessions under way have ended or been ended. */
  void stop();
}
