package io.baton.passwordencryptions;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.auth.PasswordEncryption;
import io.baton.core.auth.PasswordEncryptionFactory;
import io.baton.rudiments.Utf8;
import org.apache.commons.codec.digest.UnixCrypt;
import org.osgi.service.component.annotations.Component;

/** Traditional Unix crypt, stored without its salt. Only 8 characters of a password count. */
@Component(property = "baton.module=des")
public final class DesFactory implements PasswordEncryptionFactory {
  @Override
  public PasswordEncryption create(ModuleContext context) throws BatonException {
    String salt = context.settings().requiredText("salt");
    if (!salt.matches("[./0-9A-Za-z]{2,}")) {
      throw context.settings().invalid("needs a 'salt' of two letters, digits, dots or slashes");
    }
    return password -> UnixCrypt.crypt(Utf8.encode(password), salt).substring(2);
  }
}
