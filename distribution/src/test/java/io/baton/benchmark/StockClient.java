package io.baton.benchmark;

import io.baton.benchmark.Comparison.Sample;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Programs;
import io.baton.e2e.rig.Scratch;
import io.baton.testkit.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Our load program over the C++ client library of an existing SQL Relay install. */
final class StockClient {
  private final Path program = Scratch.folder("stock").resolve("stock_load");

  StockClient(Path install) throws IOException {
    Path source = program.resolveSibling("stock_load.cpp");
    try (InputStream text = getClass().getResourceAsStream("/benchmark/stock_load.cpp")) {
      Files.copy(text, source);
    }
    Path prefix = install.toAbsolutePath();
    Programs.output(
        Prerequisites.program("g++", "g++").toString(),
        "-O2",
        "-Wall",
        "-Wextra",
        "-Werror",
        "-pthread",
        "-isystem" + prefix.resolve("include"),
        source.toString(),
        "-L" + prefix.resolve("lib"),
        "-Wl,-rpath," + prefix.resolve("lib"),
        "-lsqlrclient",
        "-lrudiments",
        "-o" + program);
  }

  Sample measure(Workload workload, Items items, int port, Duration span) {
    String output =
        Programs.output(
            program.toString(),
            workload.name(),
            "" + port,
            Baton.USER,
            Baton.PASSWORD,
            "" + workload.clients,
            "" + span.toMillis(),
            "" + Items.ROWS,
            Items.SELECT_ALL,
            Items.SELECT_ONE + items.marker);
    return Sample.of(Outputs.number(output, "rate ([\\d.]+)"));
  }
}
