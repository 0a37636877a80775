package io.linkcov.jobs.input.realtime;

import com.fasterxml.jackson.core.type.TypeReference;
import io.linkcov.jobs.input.bytes.JsonText;
import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.input.bytes.NumberText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message as JSON and Parquet have it: maps by name, lists and values. Protobuf's {@code
 * JsonFormat} would pass over the spelling {@code TripId}, and refuse times that Parquet or
 * JavaScript wrote.
 */
public record TreeMessage(Map<?, ?> fields) implements Message {
  /** Throws {@link UncheckedIOException} for bytes that are no JSON object. */
  static Message ofJson(byte[] bytes, String file) {
    if (IntStream.range(0, bytes.length).filter(i -> bytes[i] == '{' || bytes[i] == '[').count()
        > Limits.PARTS) {
      throw Limits.tooManyParts(file);
    }
    try {
      return new TreeMessage(
          JsonText.MAPPER.readValue(bytes, new TypeReference<Map<String, Object>>() {}));
    } catch (IOException e) {
      JsonText.refuseIfNested(e, file);
      throw new UncheckedIOException(e);
    }
  }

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

  /** JavaScript's library writes a 64-bit number as its two halves. Times fit in the lower. */
  @Override
  public String text(String name, int number) {
    Object value = field(name);
    if (value instanceof Map) {
      String low = message(name, number).text("low", 0);
      return low.matches("-?\\d{1,10}") && message(name, number).text("high", 0).equals("0")
          ? Integer.toUnsignedString((int) Long.parseLong(low))
          : "";
    }
    return value instanceof Double real
        ? NumberText.of(real)
        : value == null || value instanceof List ? "" : value.toString();
  }
}
