package io.baton.config;

import io.baton.core.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An element as read. Unlike {@link Settings}, it knows the line of each attribute. */
record Tag(
    String name,
    Map<String, Attribute> attributes,
    List<Tag> children,
    String body,
    String origin) {

  /** {@code writtenAs} is the name in the file, which messages use even after a rename. */
  record Attribute(String writtenAs, String value, String origin) {}

  /** A tag that the file only implies. */
  static Tag implied(String name, String origin) {
    return new Tag(name, Map.of(), List.of(), "", origin);
  }

  boolean has(String attribute) {
    return attributes.containsKey(attribute);
  }

  /** The attribute's value; empty if it is absent. */
  String value(String attribute) {
    Attribute found = attributes.get(attribute);
    return found == null ? "" : found.value();
  }

  String originOf(String attribute) {
    Attribute found = attributes.get(attribute);
    return found == null ? origin : found.origin();
  }

  List<Tag> children(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  Tag named(String newName) {
    return new Tag(newName, attributes, children, body, origin);
  }

  Tag with(String attribute, String value) {
    var changed = new LinkedHashMap<>(attributes);
    changed.put(attribute, new Attribute(attribute, value, originOf(attribute)));
    return new Tag(name, changed, children, body, origin);
  }

  Tag withChildren(List<Tag> newChildren) {
    return new Tag(name, attributes, newChildren, body, origin);
  }

  Tag plusChildren(List<Tag> more) {
    var all = new ArrayList<>(children);
    all.addAll(more);
    return withChildren(all);
  }

  /** Takes from {@code parent} those of the named attributes that this tag lacks. */
  Tag inheriting(Tag parent, Iterable<String> names) {
    var merged = new LinkedHashMap<>(attributes);
    for (String inherited : names) {
      Attribute attribute = parent.attributes.get(inherited);
      if (attribute != null) {
        merged.putIfAbsent(inherited, attribute);
      }
    }
    return new Tag(name, merged, children, body, origin);
  }

  /** Gives attributes their current names. Where both spellings occur, the current one wins. */
  Tag respelled(Map<String, String> currentNames, Report report) {
    var renamed = new LinkedHashMap<String, Attribute>();
    attributes.forEach(
        (written, attribute) -> {
          String current = currentNames.getOrDefault(written, written);
          if (!current.equals(written) && (has(current) || renamed.containsKey(current))) {
            report.warning(
                attribute.origin(),
                "'%s' is ignored because <%s> also sets '%s'. Remove one of them."
                    .formatted(written, name, current));
          } else {
            renamed.put(current, attribute);
          }
        });
    return new Tag(name, renamed, children, body, origin);
  }

  Settings toSettings() {
    var values = new LinkedHashMap<String, String>();
    attributes.forEach((key, attribute) -> values.put(key, attribute.value()));
    return new Settings(
        name, values, children.stream().map(Tag::toSettings).toList(), body, origin);
  }
}
