package io.baton.dialect;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.OutputBind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** For statements whose text for the driver depends on the names that are bound. */
public abstract class NamedBindCursor extends DialectCursor {
  private List<String> inputNames = List.of();
  private List<String> outputNames = List.of();
  private List<List<String>> plannedFor = List.of();
  private DriverSql plan = new DriverSql("", List.of());
  private final Map<String, List<Integer>> indexes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  protected NamedBindCursor(DialectConnection connection, Map<String, String> typeNames) {
    super(connection, typeNames);
  }

  /** {@code binds} has every name once, inputs first; {@code hasOutputs} if any comes back. */
  protected abstract DriverSql plan(String sql, List<String> binds, boolean hasOutputs)
      throws BatonException;

  protected final boolean hasParameters() {
    return !plan.parameters().isEmpty();
  }

  @Override
  public final void prepareQuery(String text) throws BatonException {
    cleanUpData();
    plannedFor = List.of();
  }

  @Override
  public final void inputBinds(List<Bind> values) {
    inputNames = values.stream().map(Bind::name).toList();
    super.inputBinds(values);
  }

  @Override
  public final void outputBinds(List<OutputBind> wanted) {
    outputNames = wanted.stream().map(OutputBind::name).toList();
    super.outputBinds(wanted);
  }

  @Override
  public final void executeQuery(String text) throws BatonException {
    try {
      List<List<String>> names = List.of(inputNames, outputNames);
      if (!names.equals(plannedFor)) {
        plannedFor = List.of();
        replan(text, names.stream().flatMap(List::stream).distinct().toList());
        plannedFor = names;
      }
      super.executeQuery(text);
    } finally {
      inputBinds(List.of());
      outputBinds(List.of());
    }
  }

  private void replan(String text, List<String> binds) throws BatonException {
    plan = plan(text, binds, !outputNames.isEmpty());
    indexes.clear();
    for (int i = 0; i < plan.parameters().size(); i++) {
      indexes.computeIfAbsent(plan.parameters().get(i), name -> new ArrayList<>()).add(i + 1);
    }
    super.prepareQuery(plan.text());
  }

  @Override
  protected final List<Integer> parameterIndexes(Bind bind, int arrival) {
    return indexes.getOrDefault(bind.name(), List.of());
  }
}
