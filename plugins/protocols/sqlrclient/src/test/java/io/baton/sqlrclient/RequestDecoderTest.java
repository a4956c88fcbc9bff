package io.baton.sqlrclient;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.core.protocol.Limits;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestDecoderTest {
  private record Sizes(
      int maxQuerySize,
      int maxBindCount,
      int maxBindNameSize,
      int maxStringBindValueSize,
      int maxLobBindValueSize,
      int maxClientInfoSize,
      int maxErrorSize)
      implements Limits {}

  private static final Limits LIMITS = new Sizes(2000, 50, 8, 300, 400, 16, 100);

  private static byte[] query(String sql, List<byte[]> blobs) throws IOException {
    var bytes = new ByteArrayOutputStream();
    var out = new DataOutputStream(bytes);
    out.write(new byte[12]);
    out.writeInt(sql.getBytes(UTF_8).length);
    out.write(sql.getBytes(UTF_8));
    out.writeShort(blobs.size());
    for (byte[] blob : blobs) {
      out.writeUTF("b");
      out.writeShort(4);
      out.writeInt(blob.length);
      out.write(blob);
    }
    out.write(new byte[14]);
    out.writeLong(7);
    return bytes.toByteArray();
  }

  private static List<Request> decode(byte[] stream, int pieceSize) throws BatonException {
    var decoder = new RequestDecoder(LIMITS);
    var requests = new ArrayList<Request>();
    ByteBuffer input = ByteBuffer.wrap(stream).limit(0);
    while (input.limit() < stream.length) {
      input.limit(Math.min(stream.length, input.limit() + pieceSize));
      for (Request next = decoder.decode(input, command -> {});
          next != null;
          next = decoder.decode(input, command -> {})) {
        requests.add(next);
      }
    }
    return requests;
  }

  @Property(seed = "8", tries = 300)
  void requestIsTheSameInPiecesOfAnySize(
      @ForAll String sql,
      @ForAll @Size(max = 10) List<byte[]> blobs,
      @ForAll @IntRange(min = 1, max = 64) int pieceSize)
      throws Exception {
    byte[] one = query(sql, blobs);
    byte[] twice = ByteBuffer.allocate(2 * one.length).put(one).put(one).array();
    assertThat(decode(twice, pieceSize))
        .hasSize(2)
        .allSatisfy(
            request -> {
              assertThat(request.text).isEqualTo(sql);
              assertThat(request.inputBinds).map(Bind::bytes).containsExactlyElementsOf(blobs);
              assertThat(request.fetchRows).isEqualTo(7);
            });
  }

  @Property(seed = "9", tries = 2000)
  void damagedRequestIsDecodedOrRefusedAsFatal(
      @ForAll @IntRange(max = 70) int at, @ForAll byte with) throws IOException {
    byte[] stream = query("select 1", List.of(new byte[5], new byte[6]));
    stream[at] = with;
    try {
      assertThat(decode(stream, 3)).allMatch(request -> request.inputBinds.size() <= 50);
    } catch (BatonException e) {
      assertThat(e.isFatal()).isTrue();
    }
  }

  @Test
  void sizeIsRefusedAsSoonAsItIsAnnounced() throws IOException {
    byte[] header = Arrays.copyOf(query("x".repeat(2001), List.of()), 16);
    var error = catchThrowableOfType(BatonException.class, () -> decode(header, 16));
    assertThat(error.number()).isEqualTo(ErrorNumbers.QUERY_TOO_LONG);
    assertThat(error).hasMessageEndingWith("maxquerysize. (2001>2000)");
  }

  @ParameterizedTest
  @CsvSource({
    "UNKNOWN,0,0",
    "INTEGER,56,56",
    "INT4_ARRAY,110,110",
    "BOOLEAN,179,179",
    "TINYTEXT,180,43",
    "DATETIMEOFFSET,190,6",
    "LVARCHAR,191,17"
  })
  void typeIdsFollowTheClientsGeneration(String name, int current, int version1) {
    assertThat(TypeIds.of(name, Generation.V3)).isEqualTo(current);
    assertThat(TypeIds.of(name, Generation.OLD_V1)).isEqualTo(version1);
  }
}
