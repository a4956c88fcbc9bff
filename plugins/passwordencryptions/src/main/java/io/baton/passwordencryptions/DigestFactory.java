package io.baton.passwordencryptions;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.auth.PasswordEncryption;
import io.baton.core.auth.PasswordEncryptionFactory;
import io.baton.rudiments.Utf8;
import org.apache.commons.codec.digest.DigestUtils;
import org.osgi.service.component.annotations.Component;

/** Unsalted digests, for existing files. */
@Component(property = {"baton.module=md5", "baton.module=sha1", "baton.module=sha256"})
public final class DigestFactory implements PasswordEncryptionFactory {
  @Override
  public PasswordEncryption create(ModuleContext context) throws BatonException {
    return switch (context.settings().requiredText("module")) {
      case "md5" -> password -> DigestUtils.md5Hex(Utf8.encode(password));
      case "sha1" -> password -> DigestUtils.sha1Hex(Utf8.encode(password));
      default -> password -> DigestUtils.sha256Hex(Utf8.encode(password));
    };
  }
}
