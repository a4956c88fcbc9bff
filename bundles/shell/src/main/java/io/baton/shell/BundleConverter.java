package io.baton.shell;

import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Lets a bundle's id stand for it in Gogo's commands. */
final class BundleConverter implements Converter {
  private final BundleContext context;

  BundleConverter(BundleContext context) {
    this.context = context;
  }

  static boolean isId(Object argument) {
    return String.valueOf(argument).matches("[0-9]{1,18}");
  }

  @Nullable Bundle find(Object id) {
    return isId(id) ? context.getBundle(Long.parseLong(id.toString())) : null;
  }

  @Override
  public @Nullable Object convert(Class<?> type, Object argument) {
    return type == Bundle.class ? find(argument) : null;
  }

  @Override
  public @Nullable CharSequence format(Object value, int level, Converter escape) {
    return value instanceof Bundle ? value.toString() : null;
  }
}
