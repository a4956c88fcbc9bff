package io.baton.routers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** IPv4 addresses written as {@code 10.2-4.*}. A lone {@code *} covers every kind of client. */
final class AddressRange {
  private record Octet(int low, int high) {}

  private static final int OCTETS = 4;
  private static final Octet ANY = new Octet(0, 255);
  private static final Pattern RANGE = Pattern.compile("(\\d{1,3})(?:-(\\d{1,3}))?");
  private static final Pattern ADDRESS =
      Pattern.compile("(\\d{1,3})\\.(\\d{1,3})\\.(\\d{1,3})\\.(\\d{1,3})");

  private final List<Octet> octets;

  private AddressRange(List<Octet> octets) {
    this.octets = octets;
  }

  static Optional<AddressRange> parse(String text) {
    String[] parts = text.strip().split("\\.", -1);
    boolean openEnded = parts[parts.length - 1].equals("*");
    if (parts.length > OCTETS || (parts.length < OCTETS && !openEnded)) {
      return Optional.empty();
    }
    var octets = new ArrayList<Octet>();
    for (int i = 0; i < parts.length - (openEnded ? 1 : 0); i++) {
      Optional<Octet> octet = octet(parts[i]);
      if (octet.isEmpty()) {
        return Optional.empty();
      }
      octets.add(octet.get());
    }
    return Optional.of(new AddressRange(octets));
  }

  private static Optional<Octet> octet(String text) {
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      return text.equals("*") ? Optional.of(ANY) : Optional.empty();
    }
    int low = Integer.parseInt(range.group(1));
    int high = range.group(2) == null ? low : Integer.parseInt(range.group(2));
    return low <= high && high <= ANY.high ? Optional.of(new Octet(low, high)) : Optional.empty();
  }

  boolean contains(String address) {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches()) {
      return octets.isEmpty();
    }
    for (int i = 0; i < octets.size(); i++) {
      int value = Integer.parseInt(parts.group(i + 1));
      if (value < octets.get(i).low || value > octets.get(i).high) {
        return false;
      }
    }
    return true;
  }
}
