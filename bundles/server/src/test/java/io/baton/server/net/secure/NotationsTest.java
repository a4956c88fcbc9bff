package io.baton.server.net.secure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.AlphaChars;

/** PEM blocks and OpenSSL's cipher lists. */
class NotationsTest {
  private static final String TLS13 = "TLS_AES_128_GCM_SHA256";
  private static final String GCM = "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384";
  private static final String CHACHA = "TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256";
  private static final String CBC = "TLS_RSA_WITH_AES_128_CBC_SHA";
  private static final List<String> SUITES = List.of(TLS13, GCM, CHACHA, CBC);

  @Property(seed = "4", tries = 200)
  void blocksSurviveAnyTextAroundThem(@ForAll byte[] content, @ForAll @AlphaChars String around) {
    String block =
        "%s\n-----BEGIN X-----\n%s\n-----END X-----\n"
            .formatted(around, Base64.getMimeEncoder().encodeToString(content));
    assertThat(Pem.parse(block + block + around))
        .hasSize(2)
        .allSatisfy(pem -> assertThat(pem.bytes()).isEqualTo(content));
  }

  @Example
  void ciphersGoByOpensslsNamesInTheOrderGiven() {
    assertThat(
            CipherList.choose(
                "AES128-SHA, ECDHE-ECDSA-CHACHA20-POLY1305:RC4-MD5 ECDHE-RSA-AES256-GCM-SHA384",
                SUITES))
        .containsExactly(TLS13, CBC, CHACHA, GCM);
    assertThat(CipherList.choose("HIGH:!aNULL:!kRSA", SUITES)).containsExactly(TLS13, GCM, CHACHA);
    assertThat(CipherList.choose("EECDH+AESGCM@SECLEVEL=2", SUITES)).containsExactly(TLS13, GCM);
    assertThat(CipherList.choose(TLS13, SUITES)).containsExactly(TLS13);
  }

  @Property(seed = "4", tries = 200)
  void bannedCipherNeverComesBack(@ForAll("lists") String before, @ForAll("lists") String after) {
    assertThat(CipherList.choose(before + ":!SHA1:" + after, SUITES))
        .isSubsetOf(TLS13, GCM, CHACHA)
        .doesNotHaveDuplicates();
  }

  @Provide
  Arbitrary<String> lists() {
    return Arbitraries.of("ALL", "AES128-SHA", "AES", "RSA", TLS13, "!", "+", "-", ":", ",", " ")
        .list()
        .ofMaxSize(12)
        .map(terms -> String.join("", terms));
  }
}
