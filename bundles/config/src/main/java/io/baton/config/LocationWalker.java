package io.baton.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Follows a list of locations, and hands each XML file that it reaches to the collector once. */
final class LocationWalker {
  private static final int MAX_LINK_DEPTH = 16;
  private static final Duration REMOTE_TIMEOUT = Duration.ofSeconds(10);

  /** A comma among a URL's credentials does not separate locations. */
  private static final Pattern LIST_ITEM = Pattern.compile("(?:[^,/]*://[^/]*@[^,]*|[^,]+)");

  private static final Pattern XMLDOM_PREFIX = Pattern.compile("^xmldom:(//)?");
  private static final Pattern DIR_PREFIX = Pattern.compile("^dir:(//)?");
  private static final Pattern FILE_PREFIX = Pattern.compile("^file:(//)?");
  private static final Pattern OTHER_SCHEME = Pattern.compile("(?!file:|dir:)\\w[\\w+.-]+://");
  private static final Pattern MARKUP = Pattern.compile("[<>]|=\\s*[\"']");
  private static final Pattern BACKUP =
      Pattern.compile(
          "(?is)[.#].*|.*~|.*\\.(bak|backup|old|orig|rej|save|swp|swo|tmp"
              + "|rpm(new|save|orig)|(dpkg|ucf)-\\w+|pac(new|save|orig)|apk-new)");

  private final Report report;
  private final InstanceCollector instances;
  private final Set<String> seen = new HashSet<>();
  private final Set<String> openLinkFiles = new HashSet<>();

  LocationWalker(Report report, InstanceCollector instances) {
    this.report = report;
    this.instances = instances;
  }

  /** The list as it may be shown. */
  static String describe(String locations) {
    String shown =
        split(locations).stream().map(RemoteFile::redact).collect(Collectors.joining(","));
    return shown.isEmpty() ? "-config" : shown;
  }

  private static List<String> split(String locations) {
    return LIST_ITEM
        .matcher(locations)
        .results()
        .map(MatchResult::group)
        .map(String::strip)
        .filter(location -> !location.isEmpty())
        .toList();
  }

  void walk(String locations) {
    split(locations).forEach(location -> visit(location, ""));
  }

  /** {@code linkedFrom} is the line of a link file that names the location, or empty. */
  private void visit(String written, String linkedFrom) {
    String location = XMLDOM_PREFIX.matcher(written).replaceFirst("");
    String shown = RemoteFile.redact(location);
    try {
      if (RemoteFile.handles(location)) {
        if (isNew(location, shown)) {
          read(RemoteFile.fetch(location, REMOTE_TIMEOUT), location, shown);
        }
      } else if (OTHER_SCHEME.matcher(location).lookingAt()) {
        skipped(shown, linkedFrom, "only file, dir, http and https locations are supported");
      } else if (DIR_PREFIX.matcher(location).lookingAt()) {
        Path directory = Path.of(DIR_PREFIX.matcher(location).replaceFirst(""));
        if (!Files.notExists(directory)) {
          visitPath(directory);
        }
      } else {
        visitPath(Path.of(FILE_PREFIX.matcher(location).replaceFirst("")));
      }
    } catch (RemoteFile.UnavailableException unavailable) {
      skipped(shown, linkedFrom, String.valueOf(unavailable.getMessage()));
    } catch (IOException | UncheckedIOException | InvalidPathException unreadable) {
      skipped(shown, linkedFrom, reason(unreadable));
    } catch (BrokenFileException broken) {
      broken.reportTo(report);
    }
  }

  private void visitPath(Path path) throws IOException, BrokenFileException {
    if (Files.isDirectory(path)) {
      try (Stream<Path> entries = Files.list(path)) {
        entries
            .filter(entry -> !BACKUP.matcher(String.valueOf(entry.getFileName())).matches())
            .filter(entry -> Files.isRegularFile(entry) || !Files.exists(entry))
            .sorted()
            .forEachOrdered(this::visitEntry);
      }
      return;
    }
    String identity = identity(path);
    if (isNew(identity, path.toString())) {
      read(bytes(path), identity, path.toString());
    }
  }

  private void visitEntry(Path entry) {
    String shown = entry.toString();
    try {
      String identity = identity(entry);
      if (seen.contains(identity)) {
        return;
      }
      String text = FileText.decode(bytes(entry), shown, report);
      if (isXml(text)) {
        seen.add(identity);
        instances.read(text, shown);
      } else {
        report.warning(shown, "This file holds no XML and is skipped. Move it out of the folder.");
      }
    } catch (IOException unreadable) {
      skipped(shown, "", reason(unreadable));
    } catch (BrokenFileException broken) {
      broken.reportTo(report);
    }
  }

  private boolean isNew(String identity, String shown) {
    if (openLinkFiles.contains(identity)) {
      report.warning(shown, "Link files lead back to this one; it is read once. Remove the loop.");
    }
    return seen.add(identity);
  }

  private void read(byte[] bytes, String identity, String shown) throws BrokenFileException {
    String text = FileText.decode(bytes, shown, report);
    if (text.indexOf('\0') >= 0 && !text.stripLeading().startsWith("<")) {
      throw new BrokenFileException(shown, "This is not a text file. Check the location.");
    }
    if (text.isBlank() || isXml(text)) {
      instances.read(text, shown);
      return;
    }
    if (openLinkFiles.size() == MAX_LINK_DEPTH) {
      throw new BrokenFileException(
          shown,
          "Link files are nested more than %d deep. Shorten the chain.".formatted(MAX_LINK_DEPTH));
    }
    openLinkFiles.add(identity);
    List<String> lines = text.lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      if (isContent(lines.get(i))) {
        visit(lines.get(i), shown + ":" + (i + 1));
      }
    }
    openLinkFiles.remove(identity);
  }

  /** Any trace of markup counts, so that damaged XML is not taken for a list of locations. */
  private static boolean isXml(String text) {
    return text.lines()
        .map(String::strip)
        .anyMatch(line -> isContent(line) && MARKUP.matcher(line).find());
  }

  private static boolean isContent(String line) {
    return !line.isEmpty() && !line.startsWith("#");
  }

  private static String identity(Path path) throws IOException {
    return (Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath()).toString();
  }

  private static byte[] bytes(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(FileText.MAX_SIZE + 1);
    }
  }

  private void skipped(String shown, String linkedFrom, String reason) {
    report.warning(
        linkedFrom.isEmpty() ? shown : linkedFrom,
        "%s is skipped: %s. Correct or remove it."
            .formatted(linkedFrom.isEmpty() ? "This location" : "The link to " + shown, reason));
  }

  private static String reason(Exception failure) {
    if (failure instanceof NoSuchFileException) {
      return "it does not exist";
    }
    if (failure instanceof AccessDeniedException) {
      return "this user may not read it";
    }
    return failure instanceof InvalidPathException
        ? "it is not a valid path"
        : "it cannot be read (" + failure.getMessage() + ")";
  }
}
