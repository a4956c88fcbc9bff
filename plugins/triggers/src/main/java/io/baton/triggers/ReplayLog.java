package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.core.query.Rows;
import io.baton.core.query.TriggerSession;
import io.baton.core.query.TriggerSession.Origin;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A file that gets a report of each replay, with the result of a query that the admin chose. */
record ReplayLog(Path file, String query) {
  private static final long MAX_BYTES = 10 << 20;
  private static final System.Logger LOG = System.getLogger(ReplayLog.class.getName());

  static List<ReplayLog> of(Settings condition) throws BatonException {
    var logs = new ArrayList<ReplayLog>();
    for (Settings log : condition.children("log")) {
      Settings query = log.children("query").stream().findFirst().orElse(null);
      // Older files name the file on <query>.
      String file =
          query != null && log.text("file").isEmpty()
              ? query.requiredText("file")
              : log.requiredText("file");
      logs.add(new ReplayLog(Path.of(file), query == null ? "" : query.body().strip()));
    }
    return logs;
  }

  void write(TriggerSession session, String failed, BatonException error, List<String> remembered)
      throws BatonException {
    var report = new StringJoiner("\n", "", "\n");
    report.add("=".repeat(79)).add(Instant.now().toString());
    report.add("query:").add(failed).add("error " + error.number() + ":").add(error.getMessage());
    if (!query.isEmpty()) {
      addResult(session, report);
    }
    report.add("transaction:");
    remembered.forEach(report::add);
    try {
      append(file, Utf8.encode(report.toString()));
    } catch (IOException e) {
      LOG.log(System.Logger.Level.WARNING, "The replay trigger cannot write to " + file + ": " + e);
    }
  }

  private void addResult(TriggerSession session, StringJoiner report) throws BatonException {
    try {
      Rows rows = session.run(query, List.of(), Origin.CONFIGURATION);
      for (List<@Nullable String> row : rows.values()) {
        for (int i = 0; i < row.size(); i++) {
          report.add(rows.columns().get(i).name() + " : " + row.get(i));
        }
      }
    } catch (BatonException e) {
      if (ErrorPattern.isLoss(e, session)) {
        throw e;
      }
      report.add("The log query failed: " + e.getMessage());
    }
  }

  /** Sessions and conditions may share a file. */
  private static synchronized void append(Path file, byte[] report) throws IOException {
    if (Files.isRegularFile(file) && Files.size(file) > MAX_BYTES) {
      Files.move(file, Path.of(file + ".1"), StandardCopyOption.REPLACE_EXISTING);
    }
    if (Files.notExists(file)) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    Files.write(file, report, StandardOpenOption.APPEND);
  }
}
