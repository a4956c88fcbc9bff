package io.baton.notification.events;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.event.Notification;
import io.baton.core.event.NotificationFactory;
import io.baton.notification.delivery.Channel;
import io.baton.notification.delivery.Notifier;
import io.baton.rudiments.LogDestination;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Mails the chosen events to each recipient. */
@Component(property = "baton.module=events")
public final class EventsNotificationFactory implements NotificationFactory {
  @Override
  public Notification create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    var channels = new ArrayList<Channel>();
    for (Settings recipients : settings.children("recipients")) {
      for (Settings recipient : recipients.children("recipient")) {
        MailTransport transport = transport(context, recipient);
        channels.add(notice -> transport.send(Letter.of(notice, recipient)));
      }
    }
    if (channels.isEmpty()) {
      throw settings.invalid(
          "has no recipient. Add <recipients><recipient address=\"...\"/></recipients>");
    }
    return new Notifier(settings, channels);
  }

  private static MailTransport transport(ModuleContext context, Settings recipient)
      throws BatonException {
    String id = recipient.text("transportid", "");
    Settings tag =
        context.settings().children("transport").stream()
            .filter(transport -> transport.text("id", "").equals(id))
            .findFirst()
            .orElse(Settings.of("transport", Map.of()));
    String url = tag.text("url", "");
    if (url.isEmpty() || url.equals("mail")) {
      return new MailProgram(tag, recipient);
    }
    if (url.equals("debug")) {
      return EventsNotificationFactory::print;
    }
    if (url.startsWith("smtp://") || url.startsWith("smtps://")) {
      return new SmtpServer(tag, context.login(tag), recipient);
    }
    throw tag.invalid("has a 'url' that is not mail, debug, smtp://HOST or smtps://HOST");
  }

  private static void print(Letter letter) throws IOException {
    try (LogDestination out = LogDestination.stdout()) {
      out.write("=".repeat(78) + "\n" + letter.body());
    }
  }
}
