package io.baton.framework;

import static io.baton.framework.TestJar.greeter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.framework.api.PluginStatus.State;
import java.io.ByteArrayInputStream;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** The calls that Gogo's stop, start, update and uninstall make. */
class BundleCommandsTest extends RunningFolder {
  private static final String JAR = "a plugin #1.jar";

  private Bundle plugin;

  @BeforeEach
  void deploy() throws Exception {
    write(JAR, greeter("one"));
    start();
    plugin = bundle(JAR);
  }

  @Test
  void aStoppedPluginStaysStoppedUntilStarted() throws Exception {
    plugin.stop();
    awaitScan();
    assertThat(status(JAR).state()).isEqualTo(State.STOPPED);
    assertThat(greetings()).isEmpty();

    plugin.start();
    assertThat(status(JAR).state()).isEqualTo(State.ACTIVE);
    assertThat(greetings()).containsExactly("one");
  }

  @Test
  void workUnderWayCanStillUseItsClassesAfterAnUpdate() throws Exception {
    Supplier<?> before = greeters().get(0);
    container.plugins().hold(plugin, () -> {});

    plugin.update();

    assertThat(before.get()).isEqualTo("one");
    assertThat(greeters().get(0).getClass()).isNotSameAs(before.getClass());
    awaitScan();
    assertThat(bundle(JAR)).isSameAs(plugin);
  }

  @Test
  void anUpdateFromABrokenJarKeepsTheRunningVersion() throws Exception {
    write(JAR, greeter("two").misbehaving("throw at start"));
    awaitProblem(JAR, "bad activator");

    assertThatThrownBy(plugin::update)
        .isInstanceOf(BundleException.class)
        .rootCause()
        .hasMessageContaining("has changed");
    assertThat(plugin.getState()).isEqualTo(Bundle.ACTIVE);
    awaitGreetings("one");
  }

  @Test
  void anUpdateFromElsewhereIsUndone() throws Exception {
    plugin.update(new ByteArrayInputStream(greeter("stranger").bytes()));

    awaitGreetings("one");
  }

  @Test
  void anUninstalledPluginComesBackAndItsWorkGoesOn() throws Exception {
    Supplier<?> before = greeters().get(0);
    AtomicBoolean told = new AtomicBoolean();
    container.plugins().hold(plugin, () -> told.set(true));

    plugin.uninstall();

    assertThat(before.get()).isEqualTo("one");
    awaitGreetings("one");
    soon().untilTrue(told);
  }
}
