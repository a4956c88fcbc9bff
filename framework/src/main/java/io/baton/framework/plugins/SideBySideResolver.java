package io.baton.framework.plugins;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.osgi.framework.Bundle;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Keeps new bundles from being wired to old versions. Felix prefers a package that is already in
 * use, so a plugin that imports what it exports would otherwise run its predecessor's classes.
 */
final class SideBySideResolver implements ResolverHook {
  private final Deployments deployments;

  SideBySideResolver(Deployments deployments) {
    this.deployments = deployments;
  }

  @Override
  public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> matches) {
    Bundle requirer = requirement.getRevision().getBundle();
    matches.removeIf(
        match -> !provider(match).equals(requirer) && isOutgoing(provider(match), requirer));
    List<Bundle> providers = matches.stream().map(SideBySideResolver::provider).toList();
    matches.removeIf(match -> hasSuccessor(provider(match), providers));
  }

  private boolean isOutgoing(Bundle provider, Bundle requirer) {
    return provider.getState() == Bundle.UNINSTALLED
        || deployments
            .of(provider)
            .filter(deployment -> deployment.isRetired() || isVersionOf(provider, requirer))
            .isPresent();
  }

  private boolean hasSuccessor(Bundle provider, List<Bundle> providers) {
    return deployments.of(provider).isPresent()
        && providers.stream()
            .anyMatch(
                other ->
                    other.getBundleId() > provider.getBundleId() && isVersionOf(other, provider));
  }

  private static boolean isVersionOf(Bundle one, Bundle other) {
    return Objects.equals(one.getSymbolicName(), other.getSymbolicName());
  }

  private static Bundle provider(BundleCapability capability) {
    return capability.getRevision().getBundle();
  }

  /** Even a singleton runs beside its replacement for a moment. */
  @Override
  public void filterSingletonCollisions(
      BundleCapability singleton, Collection<BundleCapability> collisions) {
    collisions.clear();
  }

  @Override
  public void filterResolvable(Collection<BundleRevision> candidates) {}

  @Override
  public void end() {}
}
