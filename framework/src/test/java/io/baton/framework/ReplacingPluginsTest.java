package io.baton.framework;

import static io.baton.framework.TestJar.FIXTURE_PACKAGE;
import static io.baton.framework.TestJar.greeter;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.framework.api.PluginFolder.Hold;
import io.baton.framework.api.PluginStatus;
import io.baton.framework.api.PluginStatus.State;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.wiring.BundleWiring;

class ReplacingPluginsTest extends RunningFolder {
  @Test
  void jarsPresentAtStartRunWhenStartReturnsNewestLast() throws Exception {
    write("a.jar", greeter("newer"));
    write("b.jar", greeter("older"));
    Files.setLastModifiedTime(jar("b.jar"), FileTime.fromMillis(0));
    write(".hidden.jar", greeter("hidden"));
    write("c.jar.part", greeter("partial"));
    start();

    assertThat(greetings()).containsExactly("older", "newer");
    assertThat(container.plugins().plugins())
        .extracting(PluginStatus::fileName)
        .containsExactly("a.jar", "b.jar");
  }

  @Test
  void anOldVersionRunsUntilItsHoldsAreReleased() throws Exception {
    write("a.jar", greeter("one"));
    start();
    Bundle old = bundle("a.jar");
    AtomicInteger told = new AtomicInteger();
    Hold hold = container.plugins().hold(old, told::incrementAndGet);

    write("a.jar", greeter("two"));
    soon().until(() -> told.get() == 1);
    Hold late = container.plugins().hold(old, told::incrementAndGet);
    soon().until(() -> told.get() == 2);
    hold.release();
    hold.release();
    awaitScan();
    assertThat(greetings()).containsExactly("one", "two");
    assertThat(statuses("a.jar"))
        .extracting(PluginStatus::state)
        .containsExactly(State.ACTIVE, State.RETIRING);

    late.release();
    soon().until(() -> old.getState() == Bundle.UNINSTALLED);
    assertThat(greetings()).containsExactly("two");
    container.plugins().hold(old, told::incrementAndGet);
    soon().until(() -> told.get() == 3);
  }

  @Test
  void aRemovedJarIsRetiredEvenIfItsHolderThrows() throws Exception {
    write("a.jar", greeter("one"));
    start();
    Hold hold =
        container
            .plugins()
            .hold(
                bundle("a.jar"),
                () -> {
                  throw new IllegalStateException("careless holder");
                });

    Files.delete(jar("a.jar"));
    soon().until(() -> log.stream().anyMatch(line -> line.contains("failed to let go")));
    assertThat(status("a.jar").state()).isEqualTo(State.RETIRING);
    hold.release();
    awaitGreetings();
    assertThat(container.plugins().plugins()).isEmpty();
  }

  @Test
  void anIdenticalCopyChangesNothingButAChangeOfTheSameSizeAndDateIsSeen() throws Exception {
    write("a.jar", greeter("one"));
    start();
    long id = status("a.jar").bundleId();
    Files.write(jar("a.jar"), Files.readAllBytes(jar("a.jar")));
    awaitScan();
    assertThat(status("a.jar").bundleId()).isEqualTo(id);

    FileTime date = Files.getLastModifiedTime(jar("a.jar"));
    write("a.jar", greeter("two"));
    Files.setLastModifiedTime(jar("a.jar"), date);
    awaitGreetings("two");
  }

  @Test
  void anUpgradeUnderANewNameLeavesNoGap() throws Exception {
    write("v1.jar", greeter("one"));
    start();
    List<Integer> events = new CopyOnWriteArrayList<>();
    container.context().addServiceListener(event -> events.add(event.getType()), "(greeting=*)");
    Files.write(home.resolve("staged"), greeter("two").bytes());

    Files.delete(jar("v1.jar"));
    Files.move(home.resolve("staged"), jar("v2.jar"));
    awaitGreetings("two");
    soon().until(() -> events.size() == 2);
    assertThat(events).containsExactly(ServiceEvent.REGISTERED, ServiceEvent.UNREGISTERING);

    write("v3.jar", greeter("three"));
    awaitGreetings("two", "three");
    Files.delete(jar("v3.jar"));
    awaitGreetings("two");
  }

  @Test
  void aSingletonThatImportsItsOwnPackageRunsItsOwnClasses() throws Exception {
    write("a.jar", selfImporting("one"));
    start();
    write("a.jar", selfImporting("two"));
    awaitGreetings("two");

    assertThat(greeters().get(0).getClass().getClassLoader())
        .isSameAs(bundle("a.jar").adapt(BundleWiring.class).getClassLoader());
  }

  private static TestJar selfImporting(String greeting) {
    return greeter(greeting)
        .header("Bundle-SymbolicName", "greeter;singleton:=true")
        .header("Export-Package", FIXTURE_PACKAGE)
        .header("Import-Package", FIXTURE_PACKAGE);
  }

  @Test
  void noOtherBundleIsTouchedWhenALibraryIsReplacedOrRemoved() throws Exception {
    write("a.jar", greeter("one").header("Import-Package", "library;resolution:=optional"));
    write("library.jar", TestJar.bundle("library").header("Export-Package", "library"));
    start();
    Bundle user = bundle("a.jar");
    Bundle library = bundle("library.jar");
    assertThat(user.adapt(BundleWiring.class).getRequiredWires("osgi.wiring.package")).hasSize(1);
    List<BundleEvent> others = new CopyOnWriteArrayList<>();
    SynchronousBundleListener listener =
        event -> {
          if (!event.getBundle().getLocation().matches(".*(library|marker).*")) {
            others.add(event);
          }
        };
    container.context().addBundleListener(listener);

    write("library.jar", TestJar.bundle("library").header("Export-Package", "library;version=2"));
    soon().until(() -> library.getState() == Bundle.UNINSTALLED);
    Bundle second = bundle("library.jar");
    Files.delete(jar("library.jar"));
    soon().until(() -> second.getState() == Bundle.UNINSTALLED);
    awaitScan();

    assertThat(others).isEmpty();
    assertThat(greetings()).containsExactly("one");
    // The first library lives on for its user, but is not offered to newcomers.
    write("b.jar", TestJar.bundle("b").header("Import-Package", "library"));
    awaitProblem("b.jar", "needs the package library");
  }

  @Test
  void oldClassLoadersAreCollected() throws Exception {
    start();
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    for (int version = 0; version < 4; version++) {
      write("a.jar", greeter("v" + version));
      awaitGreetings("v" + version);
      loaders.add(new WeakReference<>(greeters().get(0).getClass().getClassLoader()));
    }
    Files.delete(jar("a.jar"));

    soon()
        .until(
            () -> {
              System.gc();
              return loaders.stream().allMatch(loader -> loader.get() == null);
            });
  }
}
