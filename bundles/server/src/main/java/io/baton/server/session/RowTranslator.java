package io.baton.server.session;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Column;
import io.baton.core.connection.RowSink;
import io.baton.core.protocol.ResultSink;
import io.baton.core.translation.FieldTranslation;
import io.baton.core.translation.RowTranslation;
import io.baton.server.plugin.ModuleSlot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds one row at a time, and runs it through the row and field translations. */
final class RowTranslator implements RowSink {
  private final Modules modules;
  private final List<Column> columns;
  private final List<byte @Nullable []> fields = new ArrayList<>();

  RowTranslator(Modules modules, List<Column> columns) {
    this.modules = modules;
    this.columns = columns;
  }

  static boolean isNeeded(Modules modules) {
    return !modules.rowTranslations().isEmpty() || !modules.fieldTranslations().isEmpty();
  }

  /** Refuses a statement before it runs if its result or its error could not be translated. */
  static void requireModules(Modules modules) throws BatonException {
    ModuleSlot.requireAll(modules.headerTranslations());
    ModuleSlot.requireAll(modules.rowTranslations());
    ModuleSlot.requireAll(modules.fieldTranslations());
    ModuleSlot.requireAll(modules.errorTranslations());
  }

  static List<Column> translateHeader(Modules modules, List<Column> columns) throws BatonException {
    List<Column> translated = columns;
    for (int i = 0; i < modules.headerTranslations().size() && !columns.isEmpty(); i++) {
      List<Column> input = translated;
      translated =
          modules
              .headerTranslations()
              .get(i)
              .ask(
                  ErrorNumbers.HEADER_TRANSLATION_FAILED,
                  module -> sameSize(module.translate(input), columns));
    }
    return translated;
  }

  private static <T extends @Nullable Object> List<T> sameSize(List<T> list, List<Column> columns) {
    if (list.size() != columns.size()) {
      throw new IllegalStateException("A translation changed the number of columns.");
    }
    return list;
  }

  @Override
  public void field(byte[] bytes, int offset, int length) {
    fields.add(Arrays.copyOfRange(bytes, offset, offset + length));
  }

  @Override
  public void nullField() {
    fields.add(null);
  }

  /**
   * Translates the row that has been put in, and writes it out. An error comes before any output.
   */
  void passOn(ResultSink sink) throws BatonException, IOException {
    for (ModuleSlot<RowTranslation> slot : modules.rowTranslations()) {
      slot.ask(
          ErrorNumbers.ROW_TRANSLATION_FAILED,
          module -> {
            module.translate(columns, fields);
            return sameSize(fields, columns);
          });
    }
    for (ModuleSlot<FieldTranslation> slot : modules.fieldTranslations()) {
      slot.ask(ErrorNumbers.FIELD_TRANSLATION_FAILED, this::translateFields);
    }
    sink.startRow();
    for (byte[] field : fields) {
      if (field == null) {
        sink.nullField();
      } else {
        sink.field(field, 0, field.length);
      }
    }
    sink.endRow();
    fields.clear();
  }

  private boolean translateFields(FieldTranslation module) throws BatonException {
    for (int i = 0; i < fields.size(); i++) {
      byte[] field = fields.get(i);
      if (field != null) {
        fields.set(i, module.translate(columns.get(i), field));
      }
    }
    return true;
  }
}
