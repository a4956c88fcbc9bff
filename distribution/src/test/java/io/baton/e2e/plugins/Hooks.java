package io.baton.e2e.plugins;

import io.baton.core.ModuleContext;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.translation.BindTranslation;
import io.baton.core.translation.BindTranslationFactory;
import io.baton.core.translation.HeaderTranslation;
import io.baton.core.translation.HeaderTranslationFactory;
import io.baton.core.translation.RowTranslation;
import io.baton.core.translation.RowTranslationFactory;
import java.util.Locale;

/** A vendor's tiny plugins, one for each hook that has no stock module. */
public final class Hooks {
  private Hooks() {}

  /** Upper-cases each bind, and adds the query's tags to it. */
  public static final class Binds implements BindTranslationFactory {
    @Override
    public BindTranslation create(ModuleContext context) {
      return (query, binds) ->
          binds.stream()
              .map(
                  bind ->
                      Bind.ofString(
                          bind.name(), bind.text().toUpperCase(Locale.ROOT) + query.tags()))
              .toList();
    }
  }

  /** Prefixes the name of each column. */
  public static final class Header implements HeaderTranslationFactory {
    @Override
    public HeaderTranslation create(ModuleContext context) {
      return columns ->
          columns.stream().map(column -> Column.of("x_" + column.name(), column.type())).toList();
    }
  }

  /** Swaps the first two fields, and so throws on a row that has only one. */
  public static final class Row implements RowTranslationFactory {
    @Override
    public RowTranslation create(ModuleContext context) {
      return (columns, fields) -> fields.set(0, fields.set(1, fields.get(0)));
    }
  }
}
