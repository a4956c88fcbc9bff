package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.protocol.Limits;
import io.baton.sqlrclient.WireReader.Incomplete;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into requests. The protocol has no frames, so the only way to find a request's end is
 * to parse it. This works in steps (the command, its fixed fields, each bind, the window) and keeps
 * the finished ones, so a request that arrives in many pieces is not parsed again from its start.
 */
final class RequestDecoder {
  private enum Step {
    FIELDS,
    INPUT_BINDS,
    OUTPUT_BINDS,
    INPUT_OUTPUT_BINDS,
    WINDOW,
    DONE
  }

  private static final int MAX_CREDENTIAL_SIZE = 1024;
  private static final int MAX_NAME_SIZE = 65536;
  private static final int COUNT_UNREAD = -1;

  private final Limits limits;
  private final BindDecoder binds;
  private Generation generation = Generation.V3;
  private @Nullable Request partial;
  private Step step = Step.FIELDS;
  private int bindsLeft = COUNT_UNREAD;

  RequestDecoder(Limits limits) {
    this.limits = limits;
    this.binds = new BindDecoder(limits);
  }

  void speak(Generation clientGeneration) {
    generation = clientGeneration;
  }

  /** Makes the next bytes the window for a cursor's next result set. */
  void expectWindow(int cursorId) {
    partial = new Request(Command.NEXT_RESULT_SET);
    partial.cursorId = cursorId;
    partial.isWindow = true;
    step = Step.WINDOW;
  }

  /** The request that is half read, if any. */
  @Nullable Request partial() {
    return partial;
  }

  /**
   * The next request, or null if more bytes are needed. After an error the stream is unusable.
   *
   * @param admit sees each command as soon as its number is known, and may refuse it
   */
  @Nullable Request decode(ByteBuffer input, Admission admit) throws BatonException {
    var in = new WireReader(input);
    int stepStart = input.position();
    try {
      Request request = partial == null ? start(in.u16(), admit) : partial;
      while (step != Step.DONE) {
        stepStart = input.position();
        step = advance(request, in);
      }
      partial = null;
      return request;
    } catch (Incomplete e) {
      input.position(stepStart);
      return null;
    }
  }

  /** A check on a command, made before its fields are buffered. */
  interface Admission {
    void check(Command command) throws BatonException;
  }

  private Request start(int number, Admission admit) throws BatonException {
    Command command = Command.of(number);
    if (command == null) {
      throw WireReader.malformed("there is no command " + number + " in the sqlrclient protocol");
    }
    admit.check(command);
    step = Step.FIELDS;
    partial = new Request(command);
    return partial;
  }

  private Step advance(Request request, WireReader in) throws Incomplete, BatonException {
    return switch (step) {
      case FIELDS -> request.command.isList() ? listFields(request, in) : fields(request, in);
      case WINDOW -> window(request, in);
      default -> bind(request, in);
    };
  }

  private Step fields(Request request, WireReader in) throws Incomplete, BatonException {
    switch (request.command) {
      case NEW_QUERY -> {
        request.cursorId = cursorRef(in);
        request.secondText =
            in.text(
                WireReader.checkSize(
                    in.i64(),
                    limits.maxClientInfoSize(),
                    ErrorNumbers.CLIENT_INFO_TOO_LONG,
                    "maxclientinfosize"));
        request.text =
            in.text(
                WireReader.checkSize(
                    in.u32(), limits.maxQuerySize(), ErrorNumbers.QUERY_TOO_LONG, "maxquerysize"));
        return Step.INPUT_BINDS;
      }
      case RE_EXECUTE_QUERY -> {
        request.cursorId = in.u16();
        return Step.INPUT_BINDS;
      }
      case FETCH_RESULT_SET, RESUME_RESULT_SET, FETCH_FROM_BIND_CURSOR -> {
        request.cursorId = in.u16();
        return Step.WINDOW;
      }
      case AUTH -> {
        request.text = credential(in);
        request.secondText = credential(in);
      }
      case SET_ISOLATION_LEVEL -> {
        request.number = in.u16();
        request.text = in.text(in.u16());
      }
      case HELLO, OLD_HELLO, GET_ISOLATION_LEVEL, GET_DEFAULT_ISOLATION_LEVEL ->
          request.number = in.u16();
      case ABORT_RESULT_SET, GET_QUERY_TREE, GET_TRANSLATED_QUERY ->
          request.cursorId = cursorRef(in);
      case SUSPEND_RESULT_SET, NEXT_RESULT_SET -> request.cursorId = in.u16();
      case SET_AUTO_COMMIT -> request.number = in.bool() ? 1 : 0;
      case SELECT_DATABASE, SELECT_SCHEMA, SELECT_CATALOG -> request.text = name(in);
      case SET_TRANSACTION_MODEL -> request.text = in.text(in.u16());
      default -> {}
    }
    return Step.DONE;
  }

  private static Step listFields(Request request, WireReader in) throws Incomplete, BatonException {
    request.cursorId = cursorRef(in);
    request.number = in.u16();
    request.text = name(in);
    switch (request.command) {
      case GET_COLUMN_LIST,
          GET_PROCEDURE_BIND_AND_COLUMN_LIST,
          GET_TYPE_INFO_LIST,
          GET_PRIMARY_KEYS_LIST,
          GET_KEY_AND_INDEX_LIST ->
          request.secondText = name(in);
      case GET_TABLE_LIST_2 -> request.objectKinds = in.u16();
      default -> {}
    }
    return Step.WINDOW;
  }

  private Step bind(Request request, WireReader in) throws Incomplete, BatonException {
    if (bindsLeft == COUNT_UNREAD) {
      bindsLeft = binds.count(in);
    } else {
      switch (step) {
        case INPUT_BINDS -> request.inputBinds.add(binds.input(in));
        case OUTPUT_BINDS -> request.outputBinds.add(binds.output(in));
        default -> request.outputBinds.add(binds.inputOutput(in));
      }
      bindsLeft--;
    }
    if (bindsLeft > 0) {
      return step;
    }
    bindsLeft = COUNT_UNREAD;
    return switch (step) {
      case INPUT_BINDS -> Step.OUTPUT_BINDS;
      case OUTPUT_BINDS -> generation.isVersion1() ? Step.WINDOW : Step.INPUT_OUTPUT_BINDS;
      default -> Step.WINDOW;
    };
  }

  private static Step window(Request request, WireReader in) throws Incomplete {
    switch (request.command) {
      case NEW_QUERY, RE_EXECUTE_QUERY, FETCH_FROM_BIND_CURSOR ->
          request.wantsColumnInfo = in.u16() != 0;
      default -> {}
    }
    long first = in.i64();
    if (request.command == Command.FETCH_RESULT_SET) {
      request.skipRows = first < 0 ? Long.MAX_VALUE : first;
    } else {
      request.lazy = first != 0;
    }
    long count = in.i64();
    request.fetchRows = count <= 0 ? Long.MAX_VALUE : count;
    return Step.DONE;
  }

  private static int cursorRef(WireReader in) throws Incomplete, BatonException {
    return switch (in.u16()) {
      case 0 -> Request.NEW_CURSOR;
      case 1 -> in.u16();
      default -> throw WireReader.malformed("a cursor reference must start with 0 or 1");
    };
  }

  private static String credential(WireReader in) throws Incomplete, BatonException {
    return in.text(
        WireReader.checkSize(
            in.u32(),
            MAX_CREDENTIAL_SIZE,
            ErrorNumbers.AUTHENTICATION_FAILED,
            "length of a user name or password"));
  }

  private static String name(WireReader in) throws Incomplete, BatonException {
    return in.text(
        WireReader.checkSize(
            in.u32(), MAX_NAME_SIZE, ErrorNumbers.MALFORMED_REQUEST, "length of a name"));
  }
}
