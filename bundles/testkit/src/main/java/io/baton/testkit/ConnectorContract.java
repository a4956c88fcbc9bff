package io.baton.testkit;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.connection.ConnectString;
import io.baton.core.connection.Connector;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * The tests that every connector must pass. They call it through the SPI as the server does, with
 * no server and no OSGi. A subclass supplies {@link #connector} and {@link #connectString}, and
 * overrides {@link #lacks} and {@link #dialect} where its database differs.
 *
 * <p>{@code -Dbaton.test.NAME='connect string'} points the suite at any other server, where NAME is
 * the {@link #name}. The suite creates and drops objects there whose names start with {@code
 * baton_}.
 */
@ExtendWith(RigResolver.class)
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class ConnectorContract
    implements LoginContract,
        QueryContract,
        BindContract,
        ValueContract,
        ColumnContract,
        CursorContract,
        TransactionContract,
        SessionContract,
        ProcedureContract,
        MetadataContract {
  private @Nullable Rig rig;

  protected ConnectorContract() {}

  /** Asked once for each test. */
  protected abstract Connector connector() throws Exception;

  /**
   * The database to test against, as in a configuration file. Connections that are open at once
   * must share it. Asked before each test, unless the system property is set, so start a server
   * here at first use. With no server to start, return {@link #noServer}.
   */
  protected abstract String connectString() throws Exception;

  /** What the connector or its database cannot do. */
  protected Set<Feature> lacks() {
    return Set.of();
  }

  protected SqlDialect dialect() {
    return new SqlDialect();
  }

  /** The end of the system property's name. By default, what a connection identifies itself as. */
  protected String name() {
    return rig().newConnection().identify();
  }

  /**
   * Tests to skip, by method name, each with its reason. For a defect of the database or driver
   * that no {@link Feature} describes.
   */
  protected Map<String, String> knownDefects() {
    return Map.of();
  }

  /** The same login, aimed at a loopback port that refuses connections. */
  protected ConnectString unreachable(ConnectString working, int port) {
    return working.with("host", "127.0.0.1").with("port", Integer.toString(port));
  }

  /** Makes a table by SQL. A connector that cannot write overrides this to make it another way. */
  protected void load(Table table) throws Exception {
    rig().loadBySql(table);
  }

  /** Skips the test, and says how to give it a server. */
  protected final String noServer() {
    return Assumptions.abort("No server is at hand. Set -D" + property() + "='connect string'.");
  }

  /** Whether the system property has chosen the server. */
  protected final boolean usesGivenServer() {
    return System.getProperty(property()) != null;
  }

  /** A new connection for a test of the subclass's own. It is logged out afterwards. */
  protected final TestSession logIn() throws BatonException {
    return rig().logIn();
  }

  /** As {@link #logIn()}, with these keys changed: {@code "querytimeout=1;mars=yes"}. */
  protected final TestSession logIn(String changes) throws BatonException {
    ConnectString changed = rig().connectString();
    for (Map.Entry<String, String> pair : ConnectStrings.parse(changes).values().entrySet()) {
      changed = changed.with(pair.getKey(), pair.getValue());
    }
    return rig().logIn(changed);
  }

  /** Creates something for a test of the subclass's own. It is dropped afterwards. */
  protected final void create(Fixture fixture) throws BatonException {
    rig().create(fixture);
  }

  private String property() {
    return "baton.test." + name();
  }

  final Rig rig() {
    return requireNonNull(rig, "No test is running.");
  }

  @BeforeEach
  final void setUpRig(TestInfo test, @TempDir Path localStateDirectory) throws Exception {
    String defect = knownDefects().get(test.getTestMethod().orElseThrow().getName());
    Assumptions.assumeTrue(defect == null, () -> "Known defect: " + defect);
    rig = new Rig(this, connector(), localStateDirectory);
    rig.aimAt(usesGivenServer() ? System.getProperty(property()) : connectString());
  }

  @AfterEach
  @Timeout(value = 15, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  final void tearDownRig() {
    if (rig != null) {
      rig.close();
    }
  }
}
