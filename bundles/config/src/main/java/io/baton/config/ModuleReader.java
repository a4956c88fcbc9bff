package io.baton.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads an instance's module sections. What is inside a module tag is its plugin's business. */
final class ModuleReader {
  private static final String ENCRYPTION = "passwordencryption";
  private static final List<String> KINDS =
      List.of(
          "auth",
          ENCRYPTION,
          "schedule",
          "filter",
          "directive",
          "querytranslation",
          "bindvariabletranslation",
          "resultsetheadertranslation",
          "resultsettranslation",
          "resultsetrowtranslation",
          "resultsetrowblocktranslation",
          "errortranslation",
          "trigger",
          "router",
          "logger",
          "notification",
          "moduledata",
          "query");
  private static final Map<String, String> OLD_KINDS =
      Map.of("auth", "authentication", "querytranslation", "translation");
  private static final Map<String, List<String>> SECTION_ATTRIBUTES =
      Map.of(
          "querytranslation", List.of("debug", "onerror"),
          "resultsetrowblocktranslation", List.of("debug", "rowblockcount"));
  private static final Map<String, Map<String, String>> CURRENT_MODULE_NAMES =
      Map.of(
          "auth",
          Map.of(
              "userlist", "sqlrclient_userlist",
              "krb_userlist", "sqlrclient_userlist",
              "tls_userlist", "sqlrclient_userlist",
              "database", "sqlrclient_database",
              "proxied", "sqlrclient_proxied",
              "sqlrelay", "sqlrclient_sqlrelay"),
          ENCRYPTION,
          Map.of("crypt", "des"));

  private final Report report;
  private final Map<String, List<ModuleConfig>> modules = new LinkedHashMap<>();

  private ModuleReader(Report report) {
    this.report = report;
  }

  static Map<String, List<ModuleConfig>> read(TagReader instance, List<Tag> implied) {
    var reader = new ModuleReader(instance.report());
    implied.forEach(reader::add);
    for (String kind : KINDS) {
      String[] sectionNames =
          spellings(kind).stream().map(ModuleReader::plural).toArray(String[]::new);
      instance.section(sectionNames).ifPresent(section -> reader.readSection(section, kind));
    }
    instance
        .section("parser")
        .filter(parser -> parser.has("module") || parser.has("file"))
        .ifPresent(reader::add);
    reader.modules.replaceAll((kind, list) -> List.copyOf(list));
    return Collections.unmodifiableMap(reader.modules);
  }

  private static List<String> spellings(String kind) {
    String old = OLD_KINDS.get(kind);
    return old == null ? List.of(kind) : List.of(kind, old);
  }

  private static String plural(String kind) {
    return kind.equals("query") ? "queries" : kind + "s";
  }

  /** Each module also gets the section's attributes and its other children. */
  private void readSection(Tag written, String kind) {
    Tag section = written.respelled(Map.of("rowblocksize", "rowblockcount"), report);
    List<String> spellings = spellings(kind);
    List<String> shared = SECTION_ATTRIBUTES.getOrDefault(kind, List.of("debug"));
    List<Tag> others =
        section.children().stream().filter(child -> !spellings.contains(child.name())).toList();
    for (Tag child : section.children()) {
      if (spellings.contains(child.name())) {
        add(child.named(kind).inheriting(section, shared).plusChildren(others));
      }
    }
    var reader = new TagReader(section, report);
    reader.accept(shared);
    reader.acceptChildren(kind.equals("notification") ? List.of(kind, "transport") : spellings);
    reader.warnOfUnknownNames();
  }

  private void add(Tag written) {
    String kind = written.name();
    if (!kind.equals(ENCRYPTION) && !new TagReader(written, report).flag("enabled", true)) {
      return;
    }
    // Beside module="...", file="..." is the plugin's own attribute.
    Tag tag = written.has("module") ? written : written.respelled(Map.of("file", "module"), report);
    String name = tag.value("module").strip();
    if (name.isEmpty()) {
      report.error(tag.origin(), "This <%s> names no module. Add module=\"NAME\".".formatted(kind));
      return;
    }
    if (kind.equals(ENCRYPTION) && tag.value("id").isEmpty()) {
      report.warning(tag.origin(), "This <passwordencryption> has no id and is ignored. Add one.");
      return;
    }
    String current = CURRENT_MODULE_NAMES.getOrDefault(kind, Map.of()).getOrDefault(name, name);
    if (kind.equals("auth")) {
      tag = tag.withChildren(tag.children().stream().map(this::respellUser).toList());
    }
    modules
        .computeIfAbsent(kind, unused -> new ArrayList<>())
        .add(new ModuleConfig(current, tag.with("module", current).toSettings()));
  }

  private Tag respellUser(Tag child) {
    return child.name().equals("user")
        ? child.respelled(ImpliedModules.ENCRYPTION_ID, report)
        : child;
  }
}
