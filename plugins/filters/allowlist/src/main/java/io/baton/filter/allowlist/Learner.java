package io.baton.filter.allowlist;

import io.baton.core.BatonException;
import io.baton.core.filter.Filter;
import io.baton.core.filter.Query;
import io.baton.core.filter.Verdict;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets every statement run, once its shape is in the file. */
final class Learner implements Filter {
  private static final Logger LOG = LoggerFactory.getLogger(Learner.class);

  private final AllowlistFile file;
  private final long maxBytes;
  private final AtomicBoolean warnedOfAmbiguity = new AtomicBoolean();
  private final AtomicBoolean warnedOfSize = new AtomicBoolean();

  Learner(AllowlistFile file, long maxBytes) {
    this.file = file;
    this.maxBytes = maxBytes;
  }

  @Override
  public Verdict check(Query query) throws BatonException {
    String shape = Shape.of(query.sql(), query.syntax());
    if (shape == null) {
      if (!warnedOfAmbiguity.getAndSet(true)) {
        LOG.warn(
            "A statement is left out of {}: its quotes or comments can be read in two ways. Enforcing will refuse it.",
            file);
      }
    } else if (!file.holds(shape) && !file.add(shape, maxBytes) && !warnedOfSize.getAndSet(true)) {
      LOG.warn(
          "{} has no room for more statements, and enforcing will refuse those left out. Raise 'maxfilesize'.",
          file);
    }
    return Verdict.allow();
  }
}
