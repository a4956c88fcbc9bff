package io.baton.server.net.secure;

import java.util.List;

/**
 * A client as a handshake has proved it.
 *
 * @param subject a certificate's subject or a Kerberos principal
 * @param names the users as whom it may log in
 * @param ignoresPasswords whether those names count even if the client offers another
 */
public record Verified(String subject, List<String> names, boolean ignoresPasswords) {
  public static final Verified NOBODY = new Verified("", List.of(), false);
}
