package io.linkcov.jobs.input.realtime;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A message as JSON and Parquet have it: maps by name, lists and text. */
public record TreeMessage(Map<?, ?> fields) implements Message {
  /** trip_id, tripId and TripId are one field. */
  private @Nullable Object field(String name) {
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      if (sameName((String) field.getKey(), name)) {
        return field.getValue();
      }
    }
    return null;
  }

  private static boolean sameName(String given, String name) {
    int at = 0;
    for (int i = 0; i < name.length(); i++) {
      if (at < given.length() && Character.toLowerCase(given.charAt(at)) == name.charAt(i)) {
        at++;
      } else if (name.charAt(i) != '_') {
        return false;
      }
    }
    return at == given.length();
  }

  @Override
  public boolean has(String name, int number) {
    return field(name) != null;
  }

  @Override
  public Message message(String name, int number) {
    return field(name) instanceof Map<?, ?> inner ? new TreeMessage(inner) : NONE;
  }

  /** A list of one may be written as that one. */
  @Override
  public List<Message> messages(String name, int number) {
    Object value = field(name);
    return (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
        .filter(Map.class::isInstance)
        .<Message>map(inner -> new TreeMessage((Map<?, ?>) inner))
        .toList();
  }

  @Override
  public String text(String name, int number) {
    return field(name) instanceof String text ? text : "";
  }

  /** JavaScript's library writes a 64-bit number as its two halves. Times fit in the lower. */
  @Override
  public String whole(String name, int number) {
    if (!(field(name) instanceof Map)) {
      return text(name, number);
    }
    String low = message(name, number).text("low", 0);
    return low.matches("-?\\d{1,10}") && message(name, number).text("high", 0).equals("0")
        ? Integer.toUnsignedString((int) Long.parseLong(low))
        : "";
  }

  @Override
  public String real(String name, int number) {
    return text(name, number);
  }
}
