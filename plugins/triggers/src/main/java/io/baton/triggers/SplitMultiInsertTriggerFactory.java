package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.query.Execution;
import io.baton.core.query.Trigger;
import io.baton.core.query.TriggerFactory;
import io.baton.core.query.TriggerSession;
import io.baton.core.query.TriggerSession.Origin;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Runs an insert of several rows as one insert for each. */
@Component(property = "baton.module=splitmultiinsert")
public final class SplitMultiInsertTriggerFactory implements TriggerFactory {
  @Override
  public Trigger create(ModuleContext context) {
    return session -> execution -> split(execution, session);
  }

  private static void split(Execution execution, TriggerSession session) throws BatonException {
    Insert insert = Insert.parse(execution.query().sql(), execution.query().syntax()).orElse(null);
    BoundSql source =
        insert == null || insert.rows().size() < 2 ? null : BoundSql.of(execution).orElse(null);
    if (insert == null || source == null) {
      execution.proceed();
      return;
    }
    String head = insert.head();
    long affected = 0;
    for (List<Span> row : insert.rows()) {
      Statement single = source.builder(head).addRow(row).add(")").build();
      affected += Math.max(single.runIn(session, Origin.CLIENT_WITH_TRIGGERS), 0);
    }
    execution.succeed(affected);
  }
}
