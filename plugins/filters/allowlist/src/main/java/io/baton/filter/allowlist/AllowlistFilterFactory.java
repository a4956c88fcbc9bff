package io.baton.filter.allowlist;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.filter.Filter;
import io.baton.core.filter.FilterFactory;
import io.baton.core.filter.Verdict;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;

/** Learns the shapes of an application's statements into a file, and later admits only those. */
@Component(property = "baton.module=allowlist")
public final class AllowlistFilterFactory implements FilterFactory {
  private static final long DEFAULT_MAX_BYTES = 16L << 20;

  @Override
  public Filter create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    var file = new AllowlistFile(path(context));
    String mode = settings.text("mode", "enforce");
    if (mode.equals("learn")) {
      long maxBytes = settings.number("maxfilesize", DEFAULT_MAX_BYTES);
      if (maxBytes <= 0 || !settings.text("maxfilesize", "1").matches("[0-9]+")) {
        throw settings.invalid("needs a 'maxfilesize' that is a number of bytes above 0");
      }
      return new Learner(file, maxBytes);
    }
    if (!mode.equals("enforce")) {
      throw settings.invalid("has the unknown mode '" + mode + "'. Write learn or enforce");
    }
    Verdict refusal =
        Verdict.reject(
            settings.number("errornumber", 0),
            settings.text("error", "The statement is not on the allowlist."));
    return query -> {
      String shape = Shape.of(query.sql(), query.syntax());
      if (!file.exists()) {
        throw file.failure("does not exist. Make it with mode=\"learn\"", null);
      }
      return shape != null && file.holds(shape) ? Verdict.allow() : refusal;
    };
  }

  private static Path path(ModuleContext context) throws BatonException {
    String name = context.settings().requiredText("file");
    if (name.isBlank()) {
      throw context.settings().invalid("has an empty 'file'. Name the file of statements");
    }
    try {
      return context.localStateDirectory().resolve(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw context.settings().invalid("has a 'file' that is not a path: " + e.getReason());
    }
  }
}
