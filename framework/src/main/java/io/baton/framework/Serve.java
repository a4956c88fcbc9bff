package io.baton.framework;

import io.baton.framework.api.Application;
import io.baton.framework.api.Launch;
import io.baton.framework.api.Shell;
import io.baton.framework.shell.ShellServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** {@code baton serve}: runs the server until a signal, or {@code stop 0} in the shell, ends it. */
final class Serve {
  private final Launch launch;
  private final boolean ifNeeded;
  private final CompletableFuture<Boolean> stopRequested = new CompletableFuture<>();
  private final CompletableFuture<Boolean> drained = new CompletableFuture<>();
  private final CompletableFuture<Application> serving = new CompletableFuture<>();
  private final Terminal terminal = new Terminal();

  Serve(Launch launch, boolean ifNeeded) {
    this.ifNeeded = ifNeeded;
    this.launch = launch;
  }

  boolean run() throws LaunchException, IOException {
    Signals.on(List.of("TERM", "INT"), () -> stopRequested.complete(true));
    Signals.on(List.of("HUP"), this::hangUp);
    LogConfigurator.start("info");
    Path caches = launch.localStateDirectory().resolve("cache").resolve("baton");
    try (ScratchDirectory cache = scratch(caches, "felix-");
        ScratchDirectory socketFolder = scratch(launch.runDirectory(), ShellServer.FOLDER_PREFIX);
        Container container = Container.startWithoutPlugins(launch, cache.path());
        ShellServer shell = new ShellServer(socketFolder.path(), container.track(Shell.class))) {
      Application application = container.application();
      if (stopRequested.isDone()) {
        return true;
      }
      container.beforeStop(
          () -> {
            stopRequested.complete(true);
            drained.join();
          });
      try {
        return serve(application, container, shell);
      } finally {
        drained.complete(true);
      }
    }
  }

  private boolean serve(Application application, Container container, ShellServer shell)
      throws IOException {
    // Bound first, so that the shell is there for whoever has seen the server announce itself.
    shell.bind();
    Application.Outcome outcome = application.start(ifNeeded, System.out, System.err);
    if (outcome != Application.Outcome.SERVING) {
      return outcome == Application.Outcome.NOT_NEEDED;
    }
    shell.accept();
    container.plugins().watch();
    serving.complete(application);
    stopRequested.join();
    application.stop();
    return true;
  }

  private void hangUp() {
    if (terminal.hasGone()) {
      stopRequested.complete(true);
    } else {
      serving.join().reload();
    }
  }

  private static ScratchDirectory scratch(Path parent, String prefix) throws LaunchException {
    try {
      return ScratchDirectory.create(parent, prefix);
    } catch (IOException e) {
      throw new LaunchException(
          "cannot write to %s (%s). Name a writable folder with -localstatedir."
              .formatted(parent, e),
          e);
    }
  }
}
