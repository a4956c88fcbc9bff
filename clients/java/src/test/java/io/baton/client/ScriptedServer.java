package io.baton.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Plays one script for each connection. Closing it fails unless the client sent exactly that. */
final class ScriptedServer implements AutoCloseable {
  /** As the last step, keeps the server from hanging up before the client does. */
  static final Step STAY_SILENT = new Step("", "");

  private final ServerSocketChannel listener;
  private final FutureTask<Void> playing;

  private ScriptedServer(ServerSocketChannel listener, List<List<Step>> connections) {
    this.listener = listener;
    playing =
        new FutureTask<>(
            () -> {
              for (List<Step> script : connections) {
                play(script);
              }
              return null;
            });
    Thread thread = new Thread(playing, "scripted server");
    thread.setDaemon(true);
    thread.start();
  }

  @SafeVarargs
  static ScriptedServer onTcp(List<Step>... connections) throws IOException {
    var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    return new ScriptedServer(ServerSocketChannel.open().bind(address), List.of(connections));
  }

  static ScriptedServer onSocket(Path path, List<Step> script) throws IOException {
    var listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    return new ScriptedServer(listener.bind(UnixDomainSocketAddress.of(path)), List.of(script));
  }

  RelayConnection.Builder client() throws IOException {
    RelayConnection.Builder builder = RelayConnection.builder().user("test").password("secret");
    return listener.getLocalAddress() instanceof InetSocketAddress tcp
        ? builder.host(tcp.getAddress().getHostAddress()).port(tcp.getPort())
        : builder.socket(((UnixDomainSocketAddress) listener.getLocalAddress()).getPath());
  }

  int port() throws IOException {
    return ((InetSocketAddress) listener.getLocalAddress()).getPort();
  }

  private void play(List<Step> script) throws IOException {
    try (SocketChannel client = listener.accept()) {
      InputStream in = Channels.newInputStream(client);
      for (Step step : script) {
        assertThat(HexFormat.of().formatHex(in.readNBytes(step.request().length() / 2)))
            .isEqualTo(step.request());
        Channels.newOutputStream(client).write(HexFormat.of().parseHex(step.reply()));
      }
      if (!script.contains(STAY_SILENT)) {
        client.shutdownOutput();
      }
      assertThat(HexFormat.of().formatHex(in.readAllBytes()))
          .as("bytes after the script")
          .isEmpty();
    }
  }

  @Override
  public void close() throws Exception {
    try (listener) {
      playing.get(30, TimeUnit.SECONDS);
    }
  }
}
