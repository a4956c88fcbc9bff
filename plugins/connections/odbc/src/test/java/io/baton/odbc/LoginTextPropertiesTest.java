package io.baton.odbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.connection.ConnectString;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.NotEmpty;

class LoginTextPropertiesTest {
  @Property(seed = "1", tries = 300)
  void passwordStaysOneValue(
      @ForAll @NotEmpty @Chars({'a', ';', '{', '}', '=', ' '}) String password) throws Exception {
    String text =
        new OdbcSettings(new ConnectString(Map.of("dsn", "a", "password", password))).loginText;
    assertThat(text).matches("DSN=a;PWD=(a+|\\{([^}]|}})*});");
    assertThat(text.replaceFirst("DSN=a;PWD=(?:(a+)|\\{(.*)});", "$1$2").replace("}}", "}"))
        .isEqualTo(password);
  }
}
