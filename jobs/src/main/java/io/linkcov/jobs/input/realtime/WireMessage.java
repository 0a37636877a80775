package io.linkcov.jobs.input.realtime;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message in protobuf. It is read by the fields' numbers, since the published bindings drop the
 * fields and values that are newer than they are. A field that the standard requires may be absent.
 */
final class WireMessage implements Message {
  /** No field that is read has a higher number. Extensions start at 1000. */
  private static final int LAST_FIELD = 8;

  /**
   * One value of a field.
   *
   * @param value a Long, a Float or a ByteString
   * @param before the value that came before it, if the field came more than once
   */
  private record Value(Object value, @Nullable Value before) {}

  private final @Nullable Value[] fields = new Value[LAST_FIELD + 1];

  /** Throws {@link UncheckedIOException} for bytes that are no message. */
  WireMessage(ByteString bytes) {
    CodedInputStream in = bytes.newCodedInput();
    in.enableAliasing(true);
    try {
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        int number = WireFormat.getTagFieldNumber(tag);
        Object value = read(in, tag);
        if (number <= LAST_FIELD) {
          fields[number] = new Value(value, fields[number]);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Object read(CodedInputStream in, int tag) throws IOException {
    return switch (WireFormat.getTagWireType(tag)) {
      case WireFormat.WIRETYPE_VARINT -> Long.valueOf(in.readInt64());
      case WireFormat.WIRETYPE_FIXED32 -> Float.valueOf(in.readFloat());
      case WireFormat.WIRETYPE_LENGTH_DELIMITED -> in.readBytes();
      case WireFormat.WIRETYPE_FIXED64 -> in.readDouble();
      // Groups are older than GTFS-Realtime, and may nest without end.
      default -> throw new InvalidProtocolBufferException("a group");
    };
  }

  private @Nullable Object last(int number) {
    Value value = fields[number];
    return value == null ? null : value.value;
  }

  private List<ByteString> all(int number) {
    List<ByteString> all = new ArrayList<>();
    for (Value value = fields[number]; value != null; value = value.before) {
      if (value.value instanceof ByteString bytes) {
        all.add(bytes);
      }
    }
    Collections.reverse(all);
    return all;
  }

  @Override
  public boolean has(String name, int number) {
    return fields[number] != null;
  }

  /** A message that comes in several pieces is their sum. */
  @Override
  public Message message(String name, int number) {
    return has(name, number) ? new WireMessage(ByteString.copyFrom(all(number))) : NONE;
  }

  @Override
  public List<Message> messages(String name, int number) {
    List<ByteString> all = all(number);
    return new AbstractList<>() {
      @Override
      public Message get(int index) {
        return new WireMessage(all.get(index));
      }

      @Override
      public int size() {
        return all.size();
      }
    };
  }

  @Override
  public String text(String name, int number) {
    return last(number) instanceof ByteString text ? text.toStringUtf8() : "";
  }

  @Override
  public String whole(String name, int number) {
    return last(number) instanceof Long whole ? whole.toString() : "";
  }

  @Override
  public String real(String name, int number) {
    return last(number) instanceof Float real ? String.valueOf(real.doubleValue()) : "";
  }
}
