package io.baton.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;

/** The tables and the chart. Rows are also printed as they come, since a whole run is long. */
final class Report {
  private static final String RATES =
      "| Work | Baton | Against | Its median | Ratio (range) | Goal |\n|---|---|---|---|---|---|\n";
  private static final String COSTS = "| Cost | Median (range) | Goal |\n|---|---|---|\n";

  private final StringBuilder rates = new StringBuilder();
  private final StringBuilder costs = new StringBuilder();
  private final Chart chart = new Chart();

  /** Only a ratio that has a goal is drawn. */
  void rate(String work, String own, String peer, String peers, Spread ratio, OptionalDouble goal) {
    String wanted = goal.isPresent() ? Double.toString(goal.getAsDouble()) : "";
    row(rates, work, own, peer, peers, ratio.format("%.2f"), wanted);
    goal.ifPresent(value -> chart.add(work, peer, ratio, value));
  }

  void cost(String what, String figure, String goal) {
    row(costs, what, figure, goal);
  }

  private static void row(StringBuilder table, String... cells) {
    String row = "| " + String.join(" | ", cells) + " |";
    table.append(row).append('\n');
    System.out.println(row);
  }

  void write(Path folder, String setting) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(
        folder.resolve("figures.md"),
        String.join("\n", setting + "\n", RATES + rates, COSTS + costs));
    Files.writeString(folder.resolve("performance.svg"), chart.toSvg());
  }
}
