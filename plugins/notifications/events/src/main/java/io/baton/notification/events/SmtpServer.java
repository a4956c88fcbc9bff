package io.baton.notification.events;

import io.baton.core.BatonException;
import io.baton.core.Login;
import io.baton.core.Settings;
import io.baton.notification.delivery.Numbers;
import io.baton.notification.delivery.RefusedException;
import io.baton.rudiments.Quietly;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/** Sends by SMTP, with a connection for each message. */
final class SmtpServer implements MailTransport {
  private final String host;
  private final int port;
  private final Login login;
  private final String authorities;
  private final String from;
  private final String to;
  private final Map<String, String> options = new HashMap<>();

  SmtpServer(Settings tag, Login login, Settings recipient) throws BatonException {
    URI url = url(tag);
    boolean tlsFromTheStart = url.getScheme().equals("smtps");
    this.login = login;
    host = url.getHost();
    port = url.getPort() > 0 ? url.getPort() : tlsFromTheStart ? 465 : 25;
    authorities = tag.text("tlsca", "");
    from = tag.text("from").isPresent() ? address(tag, "from") : "";
    to = address(recipient, "address");
    boolean needsTls = !login.user().isEmpty() || !authorities.isEmpty();
    String startTls = Boolean.toString(!tlsFromTheStart && tag.flag("starttls", needsTls));
    String timeout = Long.toString(Numbers.timeout(tag).toMillis());
    options.put("mail.smtp.ssl.enable", Boolean.toString(tlsFromTheStart));
    options.put("mail.smtp.starttls.enable", startTls);
    options.put("mail.smtp.starttls.required", startTls);
    options.put("mail.smtp.ssl.checkserveridentity", "true");
    // Otherwise a certificate that tlsca refuses is tried against the system's authorities.
    options.put("mail.smtp.socketFactory.fallback", "false");
    options.put("mail.smtp.auth", Boolean.toString(!login.user().isEmpty()));
    options.put("mail.smtp.connectiontimeout", timeout);
    options.put("mail.smtp.timeout", timeout);
    options.put("mail.smtp.writetimeout", timeout);
  }

  private static URI url(Settings tag) throws BatonException {
    String problem =
        "has a 'url' that is not smtp://HOST:PORT. A login goes in 'user' and 'password'";
    try {
      var url = new URI(tag.requiredText("url"));
      if (url.getHost() == null || url.getUserInfo() != null || url.getPort() > 65_535) {
        throw tag.invalid(problem);
      }
      return url;
    } catch (URISyntaxException e) {
      throw tag.invalid(problem);
    }
  }

  private static String address(Settings tag, String name) throws BatonException {
    try {
      new InternetAddress(tag.requiredText(name), true).validate();
      return tag.requiredText(name);
    } catch (AddressException e) {
      throw tag.invalid("needs one mail address in '" + name + "': " + e.getMessage());
    }
  }

  @Override
  public void send(Letter letter) throws IOException {
    String failed = "mail to " + to + " through " + host + ":" + port + " failed: ";
    // Jakarta Mail looks for its parts through the context class loader.
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    thread.setContextClassLoader(SmtpServer.class.getClassLoader());
    try {
      transmit(letter);
    } catch (AuthenticationFailedException e) {
      throw new RefusedException(failed + "the login was refused. Check 'user' and 'password'");
    } catch (MessagingException | GeneralSecurityException | BatonException | IOException e) {
      Throwable cause = e.getCause();
      String reason = e + (cause == null ? "" : " (" + cause + ")");
      throw new IOException(failed + reason.replaceAll("\\s+", " "), e);
    } finally {
      thread.setContextClassLoader(outer);
    }
  }

  private void transmit(Letter letter)
      throws MessagingException, GeneralSecurityException, BatonException, IOException {
    var properties = new Properties();
    properties.putAll(options);
    if (!authorities.isEmpty()) {
      properties.put("mail.smtp.ssl.socketFactory", trusting(Path.of(authorities)));
    }
    Session session = Session.getInstance(properties);
    var message = new MimeMessage(session);
    message.setFrom(from.isEmpty() ? "baton@" + Substitutions.hostName() : from);
    message.setRecipients(Message.RecipientType.TO, to);
    message.setSubject(letter.subject(), "UTF-8");
    message.setHeader("Auto-Submitted", "auto-generated");
    message.setText(letter.body(), "UTF-8");
    message.saveChanges();
    var transport = session.getTransport("smtp");
    try {
      if (login.user().isEmpty()) {
        transport.connect(host, port, null, null);
      } else {
        transport.connect(host, port, login.user(), login.password());
      }
      transport.sendMessage(message, message.getAllRecipients());
    } finally {
      // A message that was accepted must not be sent again because the goodbye failed.
      Quietly.close(transport);
    }
  }

  private static SSLSocketFactory trusting(Path pem) throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    try (InputStream in = Files.newInputStream(pem)) {
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("authority" + store.size(), each);
      }
    }
    var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    return tls.getSocketFactory();
  }
}
