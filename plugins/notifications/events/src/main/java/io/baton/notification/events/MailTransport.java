package io.baton.notification.events;

import java.io.IOException;

/** The way to one recipient. */
interface MailTransport {
  void send(Letter letter) throws IOException;
}
