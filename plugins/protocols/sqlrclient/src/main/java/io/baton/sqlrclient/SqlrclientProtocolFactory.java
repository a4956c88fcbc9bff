package io.baton.sqlrclient;

import io.baton.core.ModuleContext;
import io.baton.core.protocol.Protocol;
import io.baton.core.protocol.ProtocolFactory;
import org.osgi.service.component.annotations.Component;

/** Serves {@code <listener protocol="sqlrclient">}, the default. */
@Component(property = "baton.module=sqlrclient")
public final class SqlrclientProtocolFactory implements ProtocolFactory {
  @Override
  public Protocol create(ModuleContext context) {
    return SqlrclientHandler::new;
  }
}
