package io.baton.framework.api;

import java.io.PrintStream;

/**
 * The service through which the launcher drives the server bundle, with the plugin folder deployed.
 * Only {@link #start} deploys it itself.
 */
public interface Application {
  enum Outcome {
    SERVING,
    NOT_NEEDED,
    FAILED
  }

  /** Reports on the configuration without binding or connecting. False if it has errors. */
  boolean check(PrintStream out, PrintStream err);

  /**
   * Starts the instances and prints what is served, or why none can be. With {@code ifNeeded},
   * those that another process runs are left out, and having none to start is no failure.
   */
  Outcome start(boolean ifNeeded, PrintStream out, PrintStream err);

  /**
   * Prints a password's stored form, by an encryption of the {@code -id} instance. False if it
   * cannot.
   */
  boolean encryptPassword(String encryptionId, String password, PrintStream out, PrintStream err);

  /** The reverse, for a password that may also be a {@code [file]}. The id may be empty. */
  boolean decryptPassword(String encryptionId, String stored, PrintStream out, PrintStream err);

  /** Reads the configuration again, applies all of it or none, and logs which. */
  void reload();

  /** Stops accepting clients, and returns when the sessions under way have ended or been ended. */
  void stop();
}
