package com.example.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvReaderTest {
  @TempDir Path folder;

  private List<List<String>> read(String text, Charset savedAs) throws IOException {
    var records = new ArrayList<List<String>>();
    try (var reader =
        new CsvReader(Files.writeString(folder.resolve("a.csv"), text, savedAs), UTF_8)) {
      for (List<String> record = reader.next(); !record.isEmpty(); record = reader.next()) {
        records.add(record);
      }
    }
    return records;
  }

  @Test
  void readsFilesAsSpreadsheetsSaveThem() throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      assertThat(read("\uFEFF\"a\";b\r\n \r\n1,5;\"é\r\n\"\"x\"\"\"\r\n;\r\n5\" nail;", charset))
          .containsExactly(
              List.of("a", "b"), List.of("1,5", "é\r\n\"x\""), Arrays.asList("5\" nail", null));
    }
  }

  @Test
  void errorsNameTheCause() {
    assertThatThrownBy(() -> read("a,b\r\n1,2\r\n3\r\n", UTF_8))
        .hasMessage("Line 3 has 1 fields, but the header has 2.");
    assertThatThrownBy(() -> read("a\n\"1\n2\n", UTF_8))
        .hasMessageContaining("line 2 is not closed");
    assertThatThrownBy(() -> read("a\né\n", ISO_8859_1)).hasMessageContaining("charset=");
    assertThatThrownBy(() -> read("a\n1\n", UTF_16LE)).hasMessageContaining("charset=");
  }

  @Test
  void anyQuotedFieldsReadBack() throws IOException {
    var random = new Random(1);
    var records = new ArrayList<List<String>>();
    var text = new StringBuilder();
    for (int i = 0; i < 1000; i++) {
      List<String> record = List.of(awkward(random), awkward(random));
      records.add(record);
      text.append(
          record.stream()
              .map(field -> field.replace("\"", "\"\""))
              .collect(joining("\",\"", "\"", "\"")));
      text.append(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
    }
    assertThat(read(text.toString(), UTF_8)).isEqualTo(records);
  }

  private static String awkward(Random random) {
    String alphabet = "a,;\"\r\n é";
    return random
        .ints(random.nextInt(6), 0, alphabet.length())
        .mapToObj(i -> alphabet.substring(i, i + 1))
        .collect(joining());
  }
}
