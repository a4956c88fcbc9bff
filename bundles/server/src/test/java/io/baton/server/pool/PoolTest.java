package io.baton.server.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.server.plugin.Plugin;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PoolTest {
  private static long refusal(Claim claim) {
    return catchThrowableOfType(BatonException.class, claim::connection).number();
  }

  @Test
  void growsByStepsOnceTheQueueIsTooLongAndShrinksAfterTtl() {
    var rig =
        new PoolRig("connections='1' maxconnections='4' maxqueuelength='1' growby='2' ttl='10'", 1)
            .start();
    List<Claim> claims = new ArrayList<>(List.of(rig.claim(), rig.claim()));
    assertThat(rig.loggedIn).hasSize(1);
    claims.add(rig.claim());
    assertThat(rig.loggedIn).hasSize(3);
    claims.forEach(rig::giveBack);
    rig.pass(9);
    assertThat(rig.loggedIn).hasSize(3);
    rig.pass(1);
    assertThat(rig.loggedIn).hasSize(1);
  }

  @Test
  void emptyPoolOpensForOneClientWhateverTheQueueLength() {
    assertThat(new PoolRig("connections='0' maxqueuelength='5'", 1).start().claim().isGranted())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"ttl='0',1", "maxsessioncount='3',3", "softttl='2',2"})
  void addedConnectionsWearOutButInitialOnesDoNot(String limit, int sessions) {
    var rig = new PoolRig("connections='1' maxconnections='2' " + limit, 1).start();
    Claim initial = rig.claim();
    for (int i = 0; i < sessions; i++) {
      Claim added = rig.claim();
      assertThat(rig.loginAttempts).isEqualTo(2);
      rig.pass(1);
      rig.giveBack(added);
    }
    rig.giveBack(initial);
    assertThat(rig.loggedIn).hasSize(1);
    assertThat(rig.loginAttempts).isEqualTo(2);
  }

  @Test
  void queueIsBoundedInLengthAndTime() {
    var rig = new PoolRig("connections='1' maxlisteners='1' listenertimeout='3'", 1).start();
    rig.claim();
    Claim waiting = rig.claim();
    assertThat(refusal(rig.claim())).isEqualTo(ErrorNumbers.TOO_MANY_WAITING);
    rig.pass(2);
    assertThat(waiting.isSettled()).isFalse();
    rig.pass(1);
    assertThat(refusal(waiting)).isEqualTo(ErrorNumbers.WAIT_TIMED_OUT);
  }

  @Test
  void connectionsAndSessionsFollowTheMetrics() {
    var rig = new PoolRig("connections='4'", 3, 1).start();
    for (int i = 0; i < 40; i++) {
      rig.giveBack(rig.claim());
    }
    assertThat(rig.connectionsTo("h0")).isEqualTo(3);
    assertThat(rig.pool.status()).map(status -> status.sessions()).containsExactly(30L, 10L);
  }

  @Test
  void databaseThatReturnsGetsItsShareBack() {
    var rig = new PoolRig("connections='2' reloginatstart='yes'", 1, 1);
    rig.down.add("h1");
    rig.start();
    List<Claim> both = List.of(rig.claim(), rig.claim());
    assertThat(rig.connectionsTo("h0")).isEqualTo(2);
    both.forEach(rig::giveBack);
    rig.down.clear();
    rig.pass(2);
    assertThat(rig.connectionsTo("h0")).isEqualTo(1);
    assertThat(rig.connectionsTo("h1")).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void clientsOfADownDatabaseWaitOnlyIfAsked(boolean wait) {
    var rig = new PoolRig("connections='2' waitfordowndatabase='" + wait + "'", 1).start();
    rig.down.add("h0");
    rig.lose(rig.claim());
    rig.pass(1);
    Claim claim = rig.claim();
    rig.down.clear();
    rig.pass(2);
    assertThat(claim.isSettled()).isTrue();
    assertThat(claim.isGranted()).isEqualTo(wait);
    rig.pass(2);
    assertThat(rig.loggedIn).hasSize(2);
  }

  @Test
  void loginThatNeverWorkedIsRetriedOnlyForAClient() {
    var rig = new PoolRig("connections='1'", 1);
    rig.down.add("h0");
    rig.start().pass(60);
    assertThat(rig.loginAttempts).isEqualTo(1);
    assertThatThrownBy(rig.claim()::connection).hasMessageContaining("refused");
    rig.down.clear();
    rig.pass(60);
    assertThat(rig.claim().isGranted()).isTrue();
  }

  @Test
  void replacedConnectorIsReleasedWithItsLastSession() {
    var rig = new PoolRig("connections='2'", 1);
    var released = new AtomicBoolean();
    Plugin old = rig.deploy(() -> released.set(true));
    rig.settle();
    Claim underWay = rig.start().claim();
    rig.deploy(() -> {});
    rig.retire(old);
    rig.settle();
    assertThat(rig.claim().granted().connector.isCurrent()).isTrue();
    assertThat(released).isFalse();
    rig.giveBack(underWay);
    assertThat(released).isTrue();
    assertThat(rig.loggedIn).hasSize(2);
  }
}
