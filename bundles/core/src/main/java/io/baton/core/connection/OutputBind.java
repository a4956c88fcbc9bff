package io.baton.core.connection;

import java.util.Optional;

/** A bind variable whose value the client wants back. Named as a {@link Bind} is. Immutable. */
public final class OutputBind {
  /** What the client asked for. */
  public enum Type {
    STRING,
    INTEGER,
    DOUBLE,
    DATE,
    BLOB,
    CLOB,
    /** A result set. */
    CURSOR
  }

  private final Bind variable;
  private final boolean isInput;
  private final Type type;
  private final int capacity;

  private OutputBind(Bind variable, boolean isInput, Type type, int capacity) {
    this.variable = variable;
    this.isInput = isInput;
    this.type = type;
    this.capacity = capacity;
  }

  public static OutputBind of(String name, Type type, int capacity) {
    return new OutputBind(Bind.ofNull(name), false, type, capacity);
  }

  /** An input-output bind, which goes in with this name and value. */
  public static OutputBind ofInput(Bind value, Type type, int capacity) {
    return new OutputBind(value, true, type, capacity);
  }

  /** The same bind under another name. */
  public OutputBind named(String otherName) {
    return new OutputBind(variable.named(otherName), isInput, type, capacity);
  }

  public String name() {
    return variable.name();
  }

  /** The name as a position counted from 1, or 0 if it is not a number. */
  public int position() {
    return variable.position();
  }

  public Type type() {
    return type;
  }

  /** The most bytes that the client expects of a string; 0 for other types. */
  public int capacity() {
    return capacity;
  }

  /** The value going in, if it is an input-output bind. */
  public Optional<Bind> input() {
    return isInput ? Optional.of(variable) : Optional.empty();
  }

  @Override
  public String toString() {
    return name() + " (" + type + ")";
  }
}
