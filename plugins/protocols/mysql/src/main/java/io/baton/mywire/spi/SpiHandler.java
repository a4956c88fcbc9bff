package io.baton.mywire.spi;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.protocol.ClientOutput;
import io.baton.core.protocol.ClientSession;
import io.baton.core.protocol.ProtocolHandler;
import io.baton.mywire.login.Authentication;
import io.baton.mywire.wire.Capability;
import io.baton.mywire.wire.Command;
import io.baton.mywire.wire.Errors;
import io.baton.mywire.wire.Intake;
import io.baton.mywire.wire.Kill;
import io.baton.mywire.wire.Markers;
import io.baton.mywire.wire.Options;
import io.baton.mywire.wire.Packet;
import io.baton.mywire.wire.Payload;
import io.baton.mywire.wire.Status;
import io.baton.rudiments.SqlSyntax;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A client on the SPI lane, from just after the auths have accepted it. It is still owed the OK
 * packet, numbered {@link Authentication#sequence}, and the database in its hello is yet to be
 * looked at.
 */
public final class SpiHandler implements ProtocolHandler {
  private final ClientSession session;
  private final Options options;
  private final Intake intake = new Intake(this::markersOf);
  private Authentication login;
  private String database;
  private boolean allowsSeveral;

  /** After a login, a change of user or a reset. */
  private boolean owesOk = true;

  /** Null from such an OK until a command needs the database. */
  private @Nullable Commands commands;

  /** A command that is waiting for a connection. */
  private @Nullable Packet queued;

  private int sequence;

  public SpiHandler(ClientSession session, Authentication login, Options options) {
    this.session = session;
    this.login = login;
    this.options = options;
    database = login.hello().database();
    allowsSeveral = login.hello().has(Capability.MULTI_STATEMENTS);
    sequence = login.sequence();
  }

  @Override
  public Next process(ByteBuffer input, ClientOutput output) throws IOException {
    try {
      Next wait = null;
      while (wait == null) {
        wait = login.isAccepted() ? serve(input, output) : authenticate(input, output);
      }
      return wait;
    } catch (BatonException e) {
      if (e.number() == ErrorNumbers.MALFORMED_REQUEST) {
        session.protocolError(e.getMessage());
      }
      refuse(session.reported(e), output);
      return Next.CLOSE;
    }
  }

  /** Each of these steps returns what to wait for, or null to go on. */
  private @Nullable Next authenticate(ByteBuffer input, ClientOutput output)
      throws BatonException, IOException {
    try {
      Next wait = login.listen(input);
      if (wait == null && !login.judge(session)) {
        wait = Next.CONNECTION;
      }
      for (Packet packet : login.takeOutput()) {
        packet.writeTo(output);
      }
      return wait;
    } finally {
      sequence = login.sequence();
    }
  }

  private @Nullable Next serve(ByteBuffer input, ClientOutput output)
      throws BatonException, IOException {
    if (owesOk) {
      owesOk = false;
      new Reply(output, sequence).send(Payload.ok(status()));
    }
    sequence = 1;
    Packet command = queued == null ? intake.take(input, session.limits()) : queued;
    queued = null;
    if (command == null) {
      return input.hasRemaining() ? Next.REST_OF_REQUEST : Next.REQUEST;
    }
    sequence = command.nextSequence();
    switch (command.type()) {
      case Command.QUIT -> {
        session.endedProperly();
        return Next.CLOSE;
      }
      case Command.CHANGE_USER -> {
        login = login.changeUser(command);
        restart();
        database = login.hello().database();
      }
      case Command.RESET_CONNECTION -> restart();
      default -> {
        var reply = new Reply(output, sequence);
        try {
          queued = answer(command, reply) ? null : command;
        } finally {
          sequence = reply.sequence();
        }
      }
    }
    return queued == null ? null : Next.CONNECTION;
  }

  /** False if the command must wait for a connection. Only fatal errors are thrown. */
  private boolean answer(Packet command, Reply reply) throws BatonException, IOException {
    try {
      boolean hasSql = command.type() == Command.QUERY || command.type() == Command.STMT_PREPARE;
      String sql = hasSql ? command.body().skip(1).rest() : "";
      // Neither a KILL nor its login may wait for a connection, which its target may be holding.
      Kill kill =
          command.type() == Command.PROCESS_KILL ? Kill.of(command) : Kill.in(sql, syntax());
      if (kill != null && command.type() == Command.STMT_PREPARE) {
        throw Kill.unsupported();
      } else if (kill != null) {
        kill.run(session);
      }
      if (kill != null || command.type() == Command.PING) {
        reply.send(Payload.ok(status()));
      } else if ((commands == null || Commands.needsConnection(command))
          && !session.acquireConnection()) {
        return false;
      } else {
        commands().perform(command, sql, reply);
      }
    } catch (BatonException e) {
      if (e.isFatal()) {
        throw e;
      }
      boolean isForeign = commands != null && !commands.backend.dialect().isMysql();
      reply.send(Errors.packet(session.reported(isForeign ? DatabaseErrors.numbered(e) : e)));
    }
    return true;
  }

  private Commands commands() throws BatonException {
    if (commands == null) {
      try {
        var backend = new Backend(session, options);
        backend.enter(login.hello().collation(), database);
        commands = new Commands(session, backend, allowsSeveral);
      } catch (BatonException e) {
        // The client takes its login for granted, and must not go on in another database.
        throw e.asFatal();
      }
    }
    return commands;
  }

  private @Nullable Markers markersOf(int id) {
    return commands == null ? null : commands.statements.markersOf(id);
  }

  private Set<SqlSyntax> syntax() {
    return commands == null ? SqlSyntax.of("mysql") : commands.backend.dialect().clientSyntax();
  }

  private int status() {
    return commands == null ? Status.AUTOCOMMIT : commands.backend.status();
  }

  private void restart() {
    session.reset();
    if (commands != null) {
      allowsSeveral = commands.allowsSeveral();
      database = commands.backend.database();
    }
    commands = null;
    owesOk = true;
  }

  @Override
  public void refuse(BatonException error, ClientOutput output) throws IOException {
    new Reply(output, sequence).send(Errors.packet(error));
  }
}
