package io.baton.config;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An instance's {@code deniedips} and {@code allowedips}. */
public record AddressRules(@Nullable Pattern denied, @Nullable Pattern allowed) {
  public boolean admits(String address) {
    return denied == null
        || !denied.matcher(address).find()
        || (allowed != null && allowed.matcher(address).find());
  }
}
