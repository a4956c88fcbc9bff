package io.baton.translations;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.connection.Column;
import io.baton.core.translation.FieldTranslation;
import io.baton.core.translation.FieldTranslationFactory;
import io.baton.rudiments.DateTimeParser;
import io.baton.rudiments.DateTimeParts;
import io.baton.rudiments.Utf8;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;

/** Rewrites each field that reads as a date or a time. */
@Component(property = "baton.module=reformatdatetime")
public final class ReformatDateTimeFactory implements FieldTranslationFactory {
  @Override
  public FieldTranslation create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    String both = settings.text("datetimeformat", "");
    String dateOnly = textOr(settings, "dateformat", both);
    String timeOnly = textOr(settings, "timeformat", both);
    boolean anyColumn = !settings.flag("ignorenondatetime", false);
    DateTimeParser parser = parser(settings);
    return (column, value) -> {
      if (value.length > DateTimeParser.MAX_LENGTH || !(anyColumn || holdsDates(column))) {
        return value;
      }
      DateTimeParts parts = parser.parse(Utf8.decode(value)).orElse(null);
      if (parts == null) {
        return value;
      }
      String format = !parts.hasTime() ? dateOnly : parts.hasDate() ? both : timeOnly;
      return format.isEmpty() ? value : Utf8.encode(parts.formatAs(format));
    };
  }

  private static DateTimeParser parser(Settings settings) throws BatonException {
    String delimiters = textOr(settings, "datedelimiters", DateTimeParser.DELIMITERS);
    if (delimiters.chars().noneMatch(c -> DateTimeParser.DELIMITERS.indexOf(c) >= 0)) {
      throw settings.invalid(
          "needs 'datedelimiters' from among " + DateTimeParser.DELIMITERS + " or none at all");
    }
    boolean dayFirst = settings.flag("dateddmm", false);
    return new DateTimeParser(dayFirst, settings.flag("dateyyyyddmm", dayFirst), delimiters);
  }

  private static String textOr(Settings settings, String name, String fallback) {
    return settings.text(name).filter(text -> !text.isEmpty()).orElse(fallback);
  }

  private static boolean holdsDates(Column column) {
    String type = column.type().toUpperCase(Locale.ROOT);
    return type.contains("DATE") || type.contains("TIME");
  }
}
