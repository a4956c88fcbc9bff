package io.baton.core.filter;

import io.baton.core.ClientIdentity;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/** A statement on its way to the database. Immutable. */
@ProviderType
public interface Query {
  String sql();

  /** The database's lexical rules, for a {@link SqlScanner}. */
  Set<SqlSyntax> syntax();

  ClientIdentity client();
}
