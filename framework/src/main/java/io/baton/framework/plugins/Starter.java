package io.baton.framework.plugins;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.osgi.service.component.runtime.dto.ReferenceDTO;

/** Starts a bundle and sees that all of it has come up, within a time limit. */
final class Starter {
  private static final String THREAD_NAME = "baton-plugin-start";
  private static final Pattern MISSING_PACKAGE =
      Pattern.compile("osgi\\.wiring\\.package=([^)]+)\\)(?:\\(version>=([^)]+)\\))?");

  private final BundleContext context;
  private final Duration limit;

  Starter(BundleContext context, Duration limit) {
    this.context = context;
    this.limit = limit;
  }

  static boolean isStartingOnThisThread() {
    return Thread.currentThread().getName().equals(THREAD_NAME);
  }

  /** {@code atStart} leaves a driver unloaded until it is used; later it must prove itself. */
  void start(Deployment deployment, boolean atStart) throws DeployException, InterruptedException {
    Bundle bundle = deployment.bundle();
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              if (!atStart && deployment.drivers().isPresent()) {
                deployment.drivers().get().load();
              }
              bundle.start();
              checkComponents(bundle);
              return true;
            });
    Deployments.daemon(THREAD_NAME, task).start();
    try {
      task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw DeployException.failed(
          "it did not start within %d s; its activator or a component is stuck"
              .formatted(limit.toSeconds()));
    } catch (ExecutionException e) {
      throw explain(Objects.requireNonNullElse(e.getCause(), e));
    } finally {
      task.cancel(true);
    }
  }

  private void checkComponents(Bundle bundle) throws DeployException {
    // Asking for a service is what makes SCR create its component.
    List<ServiceReference<?>> unobtainable = new ArrayList<>();
    ServiceReference<?>[] services = bundle.getRegisteredServices();
    for (ServiceReference<?> service : services == null ? new ServiceReference<?>[0] : services) {
      if (context.getService(service) == null) {
        unobtainable.add(service);
      }
      context.ungetService(service);
    }
    String declared = bundle.getHeaders("").get(ComponentConstants.SERVICE_COMPONENT);
    if (declared != null && !declared.isBlank()) {
      checkDeclaredComponents(bundle, declared.split(",", -1).length);
    }
    if (!unobtainable.isEmpty()) {
      String[] types = (String[]) unobtainable.get(0).getProperty(Constants.OBJECTCLASS);
      throw DeployException.failed(
          "its service %s could not be created; the log has the cause".formatted(types[0]));
    }
  }

  private void checkDeclaredComponents(Bundle bundle, int declared) throws DeployException {
    ServiceReference<ServiceComponentRuntime> reference =
        context.getServiceReference(ServiceComponentRuntime.class);
    if (reference == null) {
      throw DeployException.waiting("it needs the Declarative Services bundle, which is stopped");
    }
    ServiceComponentRuntime runtime = context.getService(reference);
    try {
      Collection<ComponentDescriptionDTO> components = runtime.getComponentDescriptionDTOs(bundle);
      if (components.size() < declared) {
        throw DeployException.failed(
            "a file that its Service-Component header names is missing or invalid");
      }
      for (ComponentDescriptionDTO component : components) {
        for (ComponentConfigurationDTO state : runtime.getComponentConfigurationDTOs(component)) {
          check(component, state);
        }
      }
    } finally {
      context.ungetService(reference);
    }
  }

  private static void check(ComponentDescriptionDTO component, ComponentConfigurationDTO state)
      throws DeployException {
    if (state.state == ComponentConfigurationDTO.UNSATISFIED_REFERENCE) {
      for (ReferenceDTO reference : component.references) {
        if (state.unsatisfiedReferences.length > 0
            && reference.name.equals(state.unsatisfiedReferences[0].name)) {
          throw DeployException.waiting(
              "it needs the service %s; add the jar that provides it"
                  .formatted(reference.interfaceName));
        }
      }
    }
    boolean shouldBeActive = component.immediate && component.factory == null;
    if (state.state == ComponentConfigurationDTO.FAILED_ACTIVATION
        || (shouldBeActive && state.state == ComponentConfigurationDTO.SATISFIED)) {
      throw DeployException.failed(
          "its component %s failed: %s".formatted(component.name, rootCause(state.failure)));
    }
  }

  /** SCR gives a failure as the text of a stack trace. */
  private static String rootCause(@Nullable String stackTrace) {
    if (stackTrace == null) {
      return "the log has the cause";
    }
    String marker = "\nCaused by: ";
    int last = stackTrace.lastIndexOf(marker);
    return stackTrace
        .substring(last < 0 ? 0 : last + marker.length())
        .lines()
        .findFirst()
        .orElse("");
  }

  private static DeployException explain(Throwable failure) {
    if (failure instanceof DeployException explained) {
      return explained;
    }
    if (failure instanceof SQLException unloadable) {
      return DeployException.failed(String.valueOf(unloadable.getMessage()));
    }
    if (failure instanceof BundleException e && e.getType() == BundleException.RESOLVE_ERROR) {
      String message = String.valueOf(e.getMessage());
      Matcher missing = MISSING_PACKAGE.matcher(message);
      if (!message.contains("missing requirement") || !missing.find()) {
        return DeployException.waiting("its requirements are not met: " + message);
      }
      String version = missing.group(2) == null ? "" : " (version " + missing.group(2) + ")";
      return DeployException.waiting(
          "it needs the package %s%s; add the jar that exports it"
              .formatted(missing.group(1), version));
    }
    return DeployException.failed("it failed to start: " + describe(failure));
  }

  /** Felix wraps the real failure in messages that only name the bundle. */
  static String describe(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof BundleException && cause != null
        ? describe(cause)
        : failure + (cause == null ? "" : ", caused by " + cause);
  }
}
