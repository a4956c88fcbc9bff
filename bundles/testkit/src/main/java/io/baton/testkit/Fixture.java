package io.baton.testkit;

import java.util.List;

/** Something that a test creates in the database, and drops afterwards. Immutable. */
public final class Fixture {
  final String use;
  final List<String> creation;
  final List<String> removal;

  private Fixture(String use, List<String> creation, List<String> removal) {
    this.use = use;
    this.creation = creation;
    this.removal = removal;
  }

  /** {@code use} is a procedure's call, or the name of anything else. */
  public static Fixture of(String use) {
    return new Fixture(use, List.of(), List.of());
  }

  /** Each statement runs in autocommit. */
  public Fixture createdBy(String... statements) {
    return new Fixture(use, List.of(statements), removal);
  }

  /** These also run before the creation, and their errors are ignored. */
  public Fixture droppedBy(String... statements) {
    return new Fixture(use, creation, List.of(statements));
  }
}
