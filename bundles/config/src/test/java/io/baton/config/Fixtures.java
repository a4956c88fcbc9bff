package io.baton.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** Short ways to write a configuration and look at the result. */
final class Fixtures {
  private Fixtures() {}

  static String xml(String id) {
    return "<instances><instance id='%s' dbase='sqlite' socket='/run/%s'/></instances>"
        .formatted(id, id);
  }

  static Configuration parse(String attributes, String children) {
    String dbase = attributes.contains("dbase=") ? "" : "dbase='sqlite' ";
    return ConfigLoader.parse(
        "<instances><instance id='a' %s%s>%s</instance></instances>"
            .formatted(dbase, attributes, children),
        "f");
  }

  /** The instance of a configuration that must load with no diagnostic at all. */
  static InstanceConfig clean(String attributes, String children) {
    Configuration configuration = parse(attributes, children);
    assertThat(configuration.diagnostics()).isEmpty();
    return configuration.instances().get(0);
  }

  static List<String> messages(Configuration configuration) {
    return configuration.diagnostics().stream().map(Diagnostic::toString).toList();
  }

  static List<String> ids(Configuration configuration) {
    return configuration.instances().stream().map(InstanceConfig::id).toList();
  }

  static List<String> names(InstanceConfig instance, String kind) {
    return instance.modules(kind).stream().map(ModuleConfig::name).toList();
  }

  /** A web server on a free loopback port. */
  static final class Web implements AutoCloseable {
    private final HttpServer server;

    Web(HttpHandler handler) throws IOException {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      server.createContext("/", handler);
      server.start();
    }

    String url(String credentials, String path) {
      return "http://" + credentials + "127.0.0.1:" + server.getAddress().getPort() + path;
    }

    static HttpHandler serving(String body) {
      return exchange -> {
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(Utf8.encode(body));
        exchange.close();
      };
    }

    @Override
    public void close() {
      server.stop(0);
    }
  }
}
