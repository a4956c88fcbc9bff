package io.baton.notification.webhook;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.event.Notification;
import io.baton.core.event.NotificationFactory;
import io.baton.notification.delivery.Notifier;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Posts the chosen events to a URL, as JSON. */
@Component(property = "baton.module=webhook")
public final class WebhookNotificationFactory implements NotificationFactory {
  @Override
  public Notification create(ModuleContext context) throws BatonException {
    return new Notifier(context.settings(), List.of(new Webhook(context.settings())));
  }
}
