package io.baton.core;

import io.baton.rudiments.Lenient;
import io.baton.rudiments.SafePattern;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;

/** One tag of the configuration, with its attributes and children. Immutable. */
public final class Settings {
  private final String tag;
  private final Map<String, String> attributes;
  private final List<Settings> children;
  private final String body;
  private final String origin;

  /** Makes a tag; {@code origin} is where it stands, as {@code file:line}. */
  public Settings(
      String tag,
      Map<String, String> attributes,
      List<Settings> children,
      String body,
      String origin) {
    this.tag = tag;
    this.attributes = Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
    this.children = List.copyOf(children);
    this.body = body;
    this.origin = origin;
  }

  /** A tag that stands in no file, for tests. */
  public static Settings of(String tag, Map<String, String> attributes, Settings... children) {
    return new Settings(tag, attributes, List.of(children), "", "<" + tag + ">");
  }

  public String tag() {
    return tag;
  }

  /** Every attribute, in file order. */
  public Map<String, String> attributes() {
    return attributes;
  }

  public List<Settings> children() {
    return children;
  }

  public List<Settings> children(String childTag) {
    return children.stream().filter(child -> child.tag.equals(childTag)).toList();
  }

  /** The text between the start and end tags. */
  public String body() {
    return body;
  }

  /** Where the tag stands, as {@code file:line}. */
  public String origin() {
    return origin;
  }

  public Optional<String> text(String name) {
    return Optional.ofNullable(attributes.get(name));
  }

  public String text(String name, String fallback) {
    return attributes.getOrDefault(name, fallback);
  }

  public String requiredText(String name) throws BatonException {
    return text(name).orElseThrow(() -> invalid("needs a '" + name + "' attribute"));
  }

  public SafePattern requiredPattern(String name) throws BatonException {
    try {
      return SafePattern.compile(requiredText(name));
    } catch (PatternSyntaxException e) {
      throw invalid("has a '" + name + "' that is not a regular expression: " + e.getDescription());
    }
  }

  /** The fallback applies unless the value is a true or false word. */
  public boolean flag(String name, boolean fallback) {
    return Lenient.flag(text(name, "")).orElse(fallback);
  }

  /** The fallback applies unless the value starts with a number. */
  public long number(String name, long fallback) {
    return Lenient.number(text(name, "")).orElse(fallback);
  }

  /** An error that points at this tag. {@code problem} continues "file:line: &lt;tag&gt; ...". */
  public BatonException invalid(String problem) {
    return new BatonException(
        ErrorNumbers.BAD_SETTING, origin + ": <" + tag + "> " + problem + ".");
  }

  /** Leaves out the attributes, which may hold passwords. */
  @Override
  public String toString() {
    return "<" + tag + "> at " + origin;
  }
}
