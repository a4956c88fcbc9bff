package io.baton.mywire.relay;

import io.baton.core.BatonException;
import io.baton.core.connection.NativeLink;
import io.baton.core.protocol.Lane;
import io.baton.core.protocol.ProtocolHandler.Next;
import io.baton.core.protocol.Relay;
import io.baton.mywire.login.Authentication;
import io.baton.mywire.login.Hello;
import io.baton.mywire.wire.Capability;
import io.baton.mywire.wire.Command;
import io.baton.mywire.wire.Errors;
import io.baton.mywire.wire.Intake;
import io.baton.mywire.wire.Kill;
import io.baton.mywire.wire.Options;
import io.baton.mywire.wire.Packet;
import io.baton.mywire.wire.Payload;
import io.baton.mywire.wire.Status;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A client on the pass-through lane, from the OK packet of its login on. Its commands run one at a
 * time, as they do in the database; those that it sends ahead wait their turn.
 */
public final class MysqlRelay implements Relay {
  private final Lane lane;
  private final Memory memory;
  private final Options options;
  private final Answers answers;
  private final Exchange exchange;
  private final Executions executions;
  private final TextCommands texts;
  private final PreparedStatements statements;
  private final Intake intake;
  private Authentication login;
  private @Nullable UserChange userChange;
  private @Nullable Step step;

  /** The command that {@link #step} is for; null while the client is owed a welcome. */
  private @Nullable Packet command;

  private boolean isNewSession = true;

  public MysqlRelay(
      Lane lane,
      Memory memory,
      Options options,
      Authentication login,
      int connectionId,
      boolean namesOtherDatabase) {
    this.lane = lane;
    this.memory = memory;
    this.options = options;
    this.login = login;
    Hello hello = login.hello();
    answers = new Answers(lane);
    answers.sequence = login.sequence();
    exchange = new Exchange(lane, answers, Wishes.sendsFiles(hello, options));
    executions =
        new Executions(lane, exchange, connectionId, hello.has(Capability.MULTI_STATEMENTS));
    texts = new TextCommands(lane, answers, exchange, executions);
    statements = new PreparedStatements(lane, answers, exchange, executions, texts::kill);
    intake = new Intake(statements::markersOf);
    step = () -> welcome(namesOtherDatabase);
  }

  /** Only the database can say whether another of its databases may be used. */
  private boolean welcome(boolean namesOtherDatabase) throws BatonException {
    if ((namesOtherDatabase || memory.modes == Memory.UNKNOWN) && !lane.connect(null, false)) {
      return false;
    }
    exchange.startSession(memory.modes);
    answers.send(Payload.ok(exchange.status()));
    return true;
  }

  private void forgetSession() {
    command = null;
    isNewSession = true;
    statements.forgetAll();
    executions.startSession();
    exchange.startSession(Status.AUTOCOMMIT);
  }

  @Override
  public Next fromClient(ByteBuffer input) throws BatonException {
    while (exchange.passFile(input)) {
      if (exchange.isBusy()) {
        return step != null || input.hasRemaining() ? Next.CONNECTION : Next.REQUEST;
      }
      try {
        Next wait = advance(input);
        if (wait != null) {
          return wait;
        }
      } catch (BatonException e) {
        if (e.isFatal() || command == null) {
          throw e;
        }
        lane.stopWaiting();
        fail(command, e);
      }
    }
    return Next.REST_OF_REQUEST;
  }

  /** Does the next thing that is due. Null if there may be more. */
  private @Nullable Next advance(ByteBuffer input) throws BatonException {
    if (userChange != null) {
      return changeUser(userChange, input);
    } else if (step != null) {
      if (!step.run()) {
        return Next.CONNECTION;
      }
      step = null;
      return null;
    }
    answers.sequence = 1;
    command = intake.take(input, lane.limits());
    if (command == null) {
      return input.hasRemaining() ? Next.REST_OF_REQUEST : Next.REQUEST;
    } else if (command.type() == Command.QUIT) {
      return Next.CLOSE;
    }
    answers.sequence = command.nextSequence();
    step = plan(command);
    return null;
  }

  private Step plan(Packet packet) throws BatonException {
    return switch (packet.type()) {
      case Command.QUERY -> texts.query(packet);
      case Command.INIT_DB -> texts.initDatabase(packet);
      case Command.FIELD_LIST -> texts.listFields(packet);
      case Command.PROCESS_KILL -> texts.kill(Kill.of(packet));
      case Command.STMT_PREPARE -> statements.prepare(packet);
      case Command.STMT_EXECUTE -> statements.execute(packet);
      case Command.STMT_SEND_LONG_DATA -> statements.sendLongData(packet);
      case Command.STMT_FETCH -> statements.fetch(packet);
      case Command.STMT_RESET -> statements.reset(packet);
      case Command.STMT_CLOSE -> statements.close(packet);
      case Command.PING ->
          lane.isConnected()
              ? pass(packet, Reply.Phase.RESULT)
              : answer(Payload.ok(exchange.status()));
      case Command.STATISTICS -> pass(packet, Reply.Phase.REST);
      case Command.SET_OPTION -> setOption(packet.body().skip(1).int16());
      case Command.RESET_CONNECTION -> reset();
      case Command.CHANGE_USER -> {
        userChange = new UserChange(lane, answers, options, login.changeUser(packet));
        yield Step.DONE;
      }
      default -> throw Errors.unknownCommand(packet.type());
    };
  }

  private Step answer(Payload payload) {
    answers.send(payload);
    return Step.DONE;
  }

  private Step pass(Packet packet, Reply.Phase first) {
    return () -> {
      if (!lane.connect(null, false)) {
        return false;
      }
      exchange.send(packet.payload(), Reply.forClient(first, Reply.Sequel.NONE));
      return true;
    };
  }

  private Step setOption(int option) throws BatonException {
    if (option > 1) {
      throw Errors.of(1047, "08S01", "There is no option " + option + " to set.");
    }
    executions.allowSeveral(option == 0);
    return answer(Payload.eof(exchange.status()));
  }

  private Step reset() {
    var reset = new Reset(lane, exchange, login.hello(), options);
    return () -> {
      if (!reset.run()) {
        return false;
      }
      forgetSession();
      return welcome(false);
    };
  }

  private @Nullable Next changeUser(UserChange change, ByteBuffer input) throws BatonException {
    Next wait = change.advance(input);
    if (wait == null) {
      userChange = null;
      login = change.attempt;
      forgetSession();
      step = () -> welcome(change.namesOtherDatabase());
    }
    return wait;
  }

  private void fail(Packet failed, BatonException error) throws BatonException {
    step = null;
    if (failed.type() == Command.STMT_SEND_LONG_DATA) {
      statements.failLongData(failed, error);
    } else {
      answers.send(Errors.packet(error));
    }
  }

  @Override
  public void fromDatabase(ByteBuffer input) throws BatonException {
    exchange.fromDatabase(input);
  }

  @Override
  public void attached(NativeLink link) {
    exchange.attached(link);
    if (isNewSession) {
      isNewSession = false;
      memory.modes = exchange.status();
    }
  }

  @Override
  public State state() {
    if (exchange.isBusy()) {
      return State.BUSY;
    }
    return executions.isInTransaction() ? State.IN_TRANSACTION : State.IDLE;
  }

  @Override
  public String pin() {
    return statements.pin();
  }

  @Override
  public void abortWaiting(BatonException error) {
    Packet waiting = command;
    if (step != null && waiting != null && userChange == null) {
      try {
        fail(waiting, error);
      } catch (BatonException e) {
        throw new IllegalStateException("The command was whole when it was planned.", e);
      }
    }
  }

  @Override
  public void refuse(BatonException error) {
    if (!exchange.isInsidePacketToClient()) {
      answers.send(Errors.packet(error));
    }
  }
}
