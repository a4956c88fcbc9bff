package io.baton.core.filter;

import io.baton.core.ClientIdentity;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/** A statement on its way to the database. Valid only during the call that it is passed to. */
@ProviderType
public interface Query {
  String sql();

  /** The database's lexical rules, for a {@link SqlScanner}. */
  Set<SqlSyntax> syntax();

  ClientIdentity client();

  /** Labels that modules leave on this execution for those that run after them. Starts empty. */
  Set<String> tags();
}
