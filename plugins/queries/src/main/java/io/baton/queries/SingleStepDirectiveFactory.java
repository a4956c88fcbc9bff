package io.baton.queries;

import io.baton.core.ModuleContext;
import io.baton.core.query.Directive;
import io.baton.core.query.DirectiveFactory;
import org.osgi.service.component.annotations.Component;

/**
 * Lets files that name {@code singlestep} load. Results always stream, so it has nothing to switch.
 */
@Component(property = "baton.module=singlestep")
public final class SingleStepDirectiveFactory implements DirectiveFactory {
  @Override
  public Directive create(ModuleContext context) {
    return (query, options) -> {};
  }
}
