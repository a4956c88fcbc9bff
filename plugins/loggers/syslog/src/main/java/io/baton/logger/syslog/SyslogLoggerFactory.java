package io.baton.logger.syslog;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.event.EventLogger;
import io.baton.core.event.EventLoggerFactory;
import io.baton.logger.json.format.EventChoice;
import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;

/** Sends events to a syslog server. */
@Component(property = "baton.module=syslog")
public final class SyslogLoggerFactory implements EventLoggerFactory {
  private static final List<String> FACILITIES =
      List.of(
          "kern user mail daemon auth syslog lpr news uucp cron authpriv ftp ntp audit alert clock"
              .split(" ", 0));

  @Override
  public EventLogger create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    String protocol = settings.text("protocol", "udp");
    if (!protocol.equals("udp") && !protocol.equals("tcp")) {
      throw settings.invalid("has a 'protocol' that is neither udp nor tcp");
    }
    long port = settings.text("port").isEmpty() ? 514 : settings.number("port", 0);
    if (port < 1 || port > 65_535) {
      throw settings.invalid("has a 'port' that is not a number from 1 to 65535");
    }
    String tag = settings.text("tag", "baton");
    if (!tag.matches("[!-~]{1,48}")) {
      throw settings.invalid("has a 'tag' that is not 1 to 48 ASCII characters without spaces");
    }
    var server =
        new SyslogServer(settings.text("host", "localhost"), (int) port, protocol.equals("tcp"));
    return new SyslogLogger(EventChoice.of(settings), server, facility(settings), tag);
  }

  private static int facility(Settings settings) throws BatonException {
    String name = settings.text("facility", "daemon").toLowerCase(Locale.ROOT);
    if (name.matches("local[0-7]")) {
      return FACILITIES.size() + Integer.parseInt(name.substring("local".length()));
    }
    if (!FACILITIES.contains(name)) {
      throw settings.invalid("has a 'facility' that is not local0 to local7 or in " + FACILITIES);
    }
    return FACILITIES.indexOf(name);
  }
}
