package io.baton.config;

import io.baton.rudiments.Lenient;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the attributes and children of one tag and reports bad values. A name is known once it has
 * been asked for, so {@link #warnOfUnknownNames} comes last.
 */
final class TagReader {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\s*[-+]?[0-9]+\\s*");

  private final Tag tag;
  private final Report report;
  private final Set<String> knownAttributes = new HashSet<>();
  private final Set<String> knownChildren = new HashSet<>();

  TagReader(Tag tag, Report report) {
    this.tag = tag;
    this.report = report;
  }

  /** The children called {@code childName} of a tag that should hold nothing else. */
  static List<Tag> items(Tag list, String childName, Report report) {
    var reader = new TagReader(list, report);
    reader.accept(List.of("debug"));
    List<Tag> items = reader.children(childName);
    reader.warnOfUnknownNames();
    return items;
  }

  Tag tag() {
    return tag;
  }

  Report report() {
    return report;
  }

  /** Marks attributes as known without reading them. */
  void accept(Collection<String> names) {
    knownAttributes.addAll(names);
  }

  void acceptChildren(Collection<String> names) {
    knownChildren.addAll(names);
  }

  Optional<String> text(String name) {
    knownAttributes.add(name);
    return tag.has(name) ? Optional.of(tag.value(name)) : Optional.empty();
  }

  /** The value without surrounding blanks; empty if there is nothing else. */
  Optional<String> word(String name) {
    return text(name).map(String::strip).filter(value -> !value.isEmpty());
  }

  boolean flag(String name, boolean fallback) {
    return flag(name, fallback, fallback);
  }

  boolean flag(String name, boolean whenAbsent, boolean whenUnclear) {
    Optional<String> value = text(name);
    if (value.isEmpty()) {
      return whenAbsent;
    }
    Optional<Boolean> meaning = Lenient.flag(value.get());
    if (meaning.isEmpty()) {
      warn(name, "is read as %s. Write yes or no.".formatted(whenUnclear ? "yes" : "no"));
    }
    return meaning.orElse(whenUnclear);
  }

  /** As in SQL Relay, no number counts as 0 and a value under {@code min} gives the fallback. */
  int number(String name, int fallback, int min) {
    Optional<String> value = text(name);
    if (value.isEmpty()) {
      return fallback;
    }
    long written = Lenient.number(value.get()).orElse(0);
    int used = written < min ? fallback : (int) Math.min(written, Integer.MAX_VALUE);
    if (!WHOLE_NUMBER.matcher(value.get()).matches()) {
      warn(name, "is read as %d. Write a whole number, with no unit.".formatted(used));
    } else if (written < min) {
      warn(name, "is below the minimum of %d, so %d is used. Raise it.".formatted(min, used));
    } else if (written != used) {
      warn(name, "is too large, so %d is used. Lower it.".formatted(used));
    }
    return used;
  }

  /** As {@link #number}, for a safeguard that a slip of the pen must not turn into 0. */
  int limit(String name, int fallback, int min) {
    OptionalLong written = Lenient.number(tag.value(name));
    return number(name, fallback, written.isPresent() ? min : Math.max(min, 1));
  }

  /** A number in which 0 and anything negative mean "off", returned as 0. */
  int numberOrOff(String name) {
    return Math.max(0, number(name, 0, Integer.MIN_VALUE));
  }

  Duration secondsOrOff(String name) {
    return Duration.ofSeconds(numberOrOff(name));
  }

  @Nullable Path path(String name) {
    try {
      return word(name).map(Path::of).orElse(null);
    } catch (InvalidPathException invalid) {
      error(name, "is not a valid path (" + invalid.getReason() + "). Correct it.");
      return null;
    }
  }

  List<Tag> children(String name) {
    knownChildren.add(name);
    return tag.children(name);
  }

  /** A child that may occur once, under any of its spellings; the earlier spelling wins. */
  Optional<Tag> section(String... spellings) {
    Tag first = null;
    for (String spelling : spellings) {
      for (Tag section : children(spelling)) {
        if (first == null) {
          first = section;
        } else {
          report.warning(
              section.origin(),
              "This <%s> is ignored, as only the <%s> at %s counts. Merge the two."
                  .formatted(spelling, first.name(), first.origin()));
        }
      }
    }
    return Optional.ofNullable(first);
  }

  /** {@code problem} continues {@code name="value"}, so this is not for secret attributes. */
  void warn(String name, String problem) {
    report.warning(tag.originOf(name), quoted(name) + " " + problem);
  }

  void error(String name, String problem) {
    report.error(tag.originOf(name), quoted(name) + " " + problem);
  }

  private String quoted(String name) {
    Tag.Attribute attribute = tag.attributes().get(name);
    if (attribute == null) {
      return "'" + name + "'";
    }
    // With its closing quote missing, a value runs on into other attributes, which may be secret.
    boolean showable = attribute.value().matches("[^=\\n]{0,80}");
    return attribute.writtenAs() + "=\"" + (showable ? attribute.value() : "...") + "\"";
  }

  void warnOfUnknownNames() {
    for (String name : tag.attributes().keySet()) {
      if (!knownAttributes.contains(name) && !name.equals("xmlns") && !name.contains(":")) {
        report.warning(
            tag.originOf(name),
            "Unknown attribute '%s' on <%s> is ignored. %s"
                .formatted(name, tag.name(), Spelling.advice(name, knownAttributes)));
      }
    }
    for (Tag child : tag.children()) {
      if (!knownChildren.contains(child.name())) {
        report.warning(
            child.origin(),
            "Unknown tag <%s> in <%s> is ignored. %s"
                .formatted(child.name(), tag.name(), Spelling.advice(child.name(), knownChildren)));
      }
    }
  }
}
