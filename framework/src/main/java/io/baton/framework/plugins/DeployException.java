package io.baton.framework.plugins;

import io.baton.framework.api.PluginStatus.State;
import java.util.Objects;

/** Why a jar is not running. It keeps no cause, which would pin the plugin's class loader. */
final class DeployException extends Exception {
  private static final long serialVersionUID = 1;

  private final State state;

  private DeployException(State state, String reason) {
    super(reason, null, false, false);
    this.state = state;
  }

  static DeployException failed(String reason) {
    return new DeployException(State.FAILED, reason);
  }

  static DeployException waiting(String reason) {
    return new DeployException(State.WAITING, reason);
  }

  State state() {
    return state;
  }

  String reason() {
    return Objects.requireNonNull(getMessage());
  }
}
