package io.baton.passwordencryptions;

import io.baton.core.ModuleContext;
import io.baton.core.auth.PasswordEncryption;
import io.baton.core.auth.PasswordEncryptionFactory;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Shifts letters and digits by {@code count}. It hides a password from a glance, and no more. */
@Component(property = "baton.module=rot")
public final class RotFactory implements PasswordEncryptionFactory {
  @Override
  public PasswordEncryption create(ModuleContext context) {
    long count = context.settings().number("count", 0);
    return new PasswordEncryption() {
      @Override
      public String encrypt(String password) {
        return shift(password, count);
      }

      @Override
      public Optional<String> decrypt(String stored) {
        return Optional.of(shift(stored, -count));
      }
    };
  }

  private static String shift(String text, long count) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = within(within(within(chars[i], 'a', 26, count), 'A', 26, count), '0', 10, count);
    }
    return new String(chars);
  }

  private static char within(char c, char first, int size, long count) {
    return c < first || c >= first + size
        ? c
        : (char) (first + (c - first + Math.floorMod(count, size)) % size);
  }
}
