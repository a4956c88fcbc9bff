package io.baton.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** The bytes that a server expects and those it answers with, in hexadecimal. */
record Step(String request, String reply) {
  static final Step END_SESSION = new Step("0006", "");

  /** The steps of a recording of SQL Relay's own client and server, all connections in a row. */
  static List<Step> recorded(String name) throws IOException {
    List<Step> steps = new ArrayList<>();
    String request = "";
    String reply = "";
    try (InputStream in = Step.class.getResourceAsStream("/captures/" + name + ".txt")) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        boolean newRequest = line.startsWith("C ") && !reply.isEmpty();
        if (newRequest || (line.startsWith("# connection") && !request.isEmpty())) {
          steps.add(new Step(request, reply));
          request = "";
          reply = "";
        }
        request += line.startsWith("C ") ? line.substring(2) : "";
        reply += line.startsWith("S ") ? line.substring(2) : "";
      }
    }
    steps.add(new Step(request, reply));
    return steps;
  }

  Step answering(String otherReply) {
    return new Step(request, otherReply);
  }
}
