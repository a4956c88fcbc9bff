package io.baton.dialect.tds;

import io.baton.dialect.Address;
import java.util.Map;
import java.util.Optional;

/**
 * One address of a server.
 *
 * @param options by their lower-case names in {@code freetds.conf}, and {@code ssl} from an {@code
 *     interfaces} file
 */
public record TdsServer(Address address, Map<String, String> options) {
  public Optional<String> option(String name) {
    return Optional.ofNullable(options.get(name)).filter(value -> !value.isEmpty());
  }
}
