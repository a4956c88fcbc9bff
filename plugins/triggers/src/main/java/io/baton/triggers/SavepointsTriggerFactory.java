package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.filter.Query;
import io.baton.core.query.Execution;
import io.baton.core.query.SessionTrigger;
import io.baton.core.query.Trigger;
import io.baton.core.query.TriggerFactory;
import org.osgi.service.component.annotations.Component;

/** Lets a transaction survive a failed statement. */
@Component(property = "baton.module=savepoints")
public final class SavepointsTriggerFactory implements TriggerFactory {
  @Override
  public Trigger create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    String prefix = settings.text("prefix", "sqlrsp");
    String set = template(settings, "savepointquery", "savepoint %s");
    String rollback = template(settings, "rollbackquery", "rollback to savepoint %s");
    String release =
        settings.flag("release", true)
            ? template(settings, "releasequery", "release savepoint %s")
            : "";
    return session ->
        new SessionTrigger() {
          private long count;

          @Override
          public void execute(Execution execution) throws BatonException {
            Query query = execution.query();
            // Releasing our savepoint would also release one that the statement had set.
            if (!session.transactions().inTransaction()
                || Effect.of(query.sql(), query.syntax()).isControl()) {
              execution.proceed();
              return;
            }
            String name = prefix + count++;
            new Savepoint(
                    set.replace("%s", name),
                    rollback.replace("%s", name),
                    release.replace("%s", name))
                .around(session, execution::proceed);
          }
        };
  }

  private static String template(Settings settings, String name, String fallback)
      throws BatonException {
    String sql = settings.text(name, fallback);
    if (!sql.contains("%s")) {
      throw settings.invalid(
          "has a '" + name + "' without %s. Write %s where the savepoint's name goes");
    }
    return sql;
  }
}
