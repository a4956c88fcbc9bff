package io.baton.server.plugin;

import io.baton.core.auth.AuthFactory;
import io.baton.core.auth.PasswordEncryptionFactory;
import io.baton.core.auth.ScheduleFactory;
import io.baton.core.connection.Connector;
import io.baton.core.event.EventLoggerFactory;
import io.baton.core.event.NotificationFactory;
import io.baton.core.filter.FilterFactory;
import io.baton.core.protocol.ProtocolFactory;
import io.baton.core.query.CustomQueryFactory;
import io.baton.core.query.DirectiveFactory;
import io.baton.core.query.TriggerFactory;
import io.baton.core.router.RouterFactory;
import io.baton.core.translation.BindTranslationFactory;
import io.baton.core.translation.ErrorTranslationFactory;
import io.baton.core.translation.FieldTranslationFactory;
import io.baton.core.translation.HeaderTranslationFactory;
import io.baton.core.translation.QueryTranslationFactory;
import io.baton.core.translation.RowTranslationFactory;

/** The kinds of plugin: the tag that configures each, and the service that it registers. */
public enum ModuleKind {
  CONNECTION("connection", Connector.class),
  PROTOCOL("protocol", ProtocolFactory.class),
  AUTH("auth", AuthFactory.class),
  PASSWORD_ENCRYPTION("passwordencryption", PasswordEncryptionFactory.class),
  SCHEDULE("schedule", ScheduleFactory.class),
  FILTER("filter", FilterFactory.class),
  DIRECTIVE("directive", DirectiveFactory.class),
  CUSTOM_QUERY("query", CustomQueryFactory.class),
  TRIGGER("trigger", TriggerFactory.class),
  ROUTER("router", RouterFactory.class),
  QUERY_TRANSLATION("querytranslation", QueryTranslationFactory.class),
  BIND_TRANSLATION("bindvariabletranslation", BindTranslationFactory.class),
  HEADER_TRANSLATION("resultsetheadertranslation", HeaderTranslationFactory.class),
  ROW_TRANSLATION("resultsetrowtranslation", RowTranslationFactory.class),
  FIELD_TRANSLATION("resultsettranslation", FieldTranslationFactory.class),
  ERROR_TRANSLATION("errortranslation", ErrorTranslationFactory.class),
  LOGGER("logger", EventLoggerFactory.class),
  NOTIFICATION("notification", NotificationFactory.class);

  private final String tag;
  private final Class<?> service;

  ModuleKind(String tag, Class<?> service) {
    this.tag = tag;
    this.service = service;
  }

  Class<?> service() {
    return service;
  }

  public String tag() {
    return tag;
  }
}
