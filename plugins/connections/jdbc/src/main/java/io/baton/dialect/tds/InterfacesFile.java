package io.baton.dialect.tds;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.dialect.Address;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads Sybase's {@code interfaces}: a server's name, then an indented line for each address. */
final class InterfacesFile {
  /** Solaris packs the family, the port and the IPv4 address into hexadecimal digits. */
  private static final Pattern TLI_ADDRESS =
      Pattern.compile("\\\\x0002(\\p{XDigit}{4})(\\p{XDigit}{8})\\p{XDigit}*");

  private static final int QUERY_FIELDS = 5;

  private InterfacesFile() {}

  /** The server's {@code query} addresses, in the order in which to try them. */
  static List<TdsServer> find(String name, List<String> lines, String file) throws BatonException {
    var servers = new ArrayList<TdsServer>();
    boolean inEntry = false;
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1).replaceFirst("(?s)#.*", "");
      List<String> fields = List.of(line.strip().split("\\s+"));
      if (line.isBlank()) {
        continue;
      }
      if (!Character.isWhitespace(line.charAt(0))) {
        inEntry = fields.get(0).equalsIgnoreCase(name);
      } else if (inEntry && fields.get(0).equalsIgnoreCase("query")) {
        servers.add(query(fields, file + ":" + number));
      }
    }
    return servers;
  }

  private static TdsServer query(List<String> fields, String place) throws BatonException {
    if (fields.size() < QUERY_FIELDS) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING, place + " should read 'query tcp ether HOST PORT'.");
    }
    String host = fields.get(3);
    String port = fields.get(4);
    Matcher packed = TLI_ADDRESS.matcher(port);
    if (packed.matches()) {
      port = Integer.toString(HexFormat.fromHexDigits(packed.group(1)));
      byte[] bytes = HexFormat.of().parseHex(packed.group(2));
      host =
          IntStream.range(0, bytes.length)
              .mapToObj(i -> Integer.toString(bytes[i] & 0xff))
              .collect(Collectors.joining("."));
    }
    boolean ssl =
        fields.stream().skip(QUERY_FIELDS).anyMatch(filter -> filter.matches("(?i)ssl(=.*)?"));
    return new TdsServer(Address.parse(host, port, place), ssl ? Map.of("ssl", "yes") : Map.of());
  }
}
