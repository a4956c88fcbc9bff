package io.baton.queries;

import io.baton.core.ModuleContext;
import io.baton.core.Statistics;
import io.baton.core.connection.Column;
import io.baton.core.filter.Query;
import io.baton.core.query.CustomQuery;
import io.baton.core.query.CustomQueryFactory;
import io.baton.core.query.Rows;
import io.baton.rudiments.SqlScanner;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * Answers {@code sqlrcmd gstat} with the instance's counters, and counts the queries that it sees.
 */
@Component(property = "baton.module=sqlrcmdgstat")
public final class GlobalStatisticsFactory implements CustomQueryFactory {
  private static final List<Column> COLUMNS =
      List.of(
          ConnectionStatisticsFactory.text("KEY", 40),
          ConnectionStatisticsFactory.text("VALUE", 40));
  private static final List<Integer> MINUTES = List.of(1, 5, 15);

  @Override
  public CustomQuery create(ModuleContext context) {
    return new GlobalStatistics(context);
  }

  private static final class GlobalStatistics implements CustomQuery {
    private final ModuleContext context;
    private final QueryRates rates = new QueryRates();
    private final Instant countingSince = Instant.now();
    private int minutePeak;
    private Instant minutePeakAt = Instant.EPOCH;

    GlobalStatistics(ModuleContext context) {
      this.context = context;
    }

    @Override
    public Optional<Rows> answer(Query query) {
      var scanner = new SqlScanner(query.sql(), query.syntax());
      scanner.nextCode();
      String word =
          scanner.isAny(QueryRates.KINDS) ? scanner.text().toLowerCase(Locale.ROOT) : "etc";
      Instant now = Instant.now();
      rates.count(QueryRates.KINDS.indexOf(word), now.getEpochSecond());
      return query.sql().equalsIgnoreCase("sqlrcmd gstat")
          ? Optional.of(rows(now))
          : Optional.empty();
    }

    private synchronized Rows rows(Instant now) {
      Statistics statistics = context.statistics();
      if (statistics.clients() > minutePeak
          || minutePeakAt.isBefore(now.truncatedTo(ChronoUnit.MINUTES))) {
        minutePeak = statistics.clients();
        minutePeakAt = now;
      }
      var values = new LinkedHashMap<String, Object>();
      values.put("start", local(statistics.startedAt()));
      values.put("uptime", Duration.between(statistics.startedAt(), now).toSeconds());
      values.put("now", local(now));
      values.put("access_count", statistics.clientsAccepted());
      values.put("query_total", rates.total());
      values.put(
          "qpm",
          rates.total() * 60 / Math.max(Duration.between(countingSince, now).toSeconds(), 1));
      for (int kind = -1; kind < QueryRates.KINDS.size(); kind++) {
        for (int minutes : MINUTES) {
          String name = kind < 0 ? "qpm" : QueryRates.KINDS.get(kind);
          values.put(name + "_" + minutes, rates.perMinute(kind, minutes, now.getEpochSecond()));
        }
      }
      values.put("max_listener", statistics.maxListeners());
      values.put("max_listener_error", statistics.refused());
      values.put("busy_listener", statistics.waiting());
      values.put("peak_listener", statistics.peakWaiting());
      values.put("connection", statistics.connections());
      values.put("session", statistics.clients());
      values.put("peak_session", statistics.peakClients());
      values.put("peak_session_1min", minutePeak);
      values.put("peak_session_1min_time", local(minutePeakAt));
      values.put("sqlr_version", "2.3.0");
      values.put("rudiments_version", "");
      values.put("module_compiled", "");
      var rows = new ArrayList<List<@Nullable String>>();
      values.forEach((key, value) -> rows.add(List.of(key, value.toString())));
      return new Rows(COLUMNS, rows, 0);
    }

    private static String local(Instant moment) {
      return DateTimeFormatter.ofPattern("uuuu/MM/dd HH:mm:ss", Locale.ROOT)
          .format(moment.atZone(ZoneId.systemDefault()));
    }
  }
}
