package io.linkcov.jobs.input.realtime;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;

/**
 * A message in protobuf. It is read by the fields' numbers, since the published bindings drop the
 * fields and values that are newer than they are. A field that the standard requires may be absent.
 */
record WireMessage(UnknownFieldSet fields) implements Message {
  /** Throws {@link UncheckedIOException} for bytes that are no message. */
  static Message of(ByteString bytes) {
    try {
      return new WireMessage(UnknownFieldSet.parseFrom(bytes));
    } catch (InvalidProtocolBufferException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean has(String name, int number) {
    return fields.hasField(number);
  }

  /** A message that comes in several pieces is their sum. */
  @Override
  public Message message(String name, int number) {
    return has(name, number)
        ? of(ByteString.copyFrom(fields.getField(number).getLengthDelimitedList()))
        : NONE;
  }

  @Override
  public List<Message> messages(String name, int number) {
    List<ByteString> all = fields.getField(number).getLengthDelimitedList();
    return new AbstractList<>() {
      @Override
      public Message get(int index) {
        return WireMessage.of(all.get(index));
      }

      @Override
      public int size() {
        return all.size();
      }
    };
  }

  @Override
  public String text(String name, int number) {
    return last(fields.getField(number).getLengthDelimitedList(), ByteString::toStringUtf8);
  }

  @Override
  public String whole(String name, int number) {
    return last(fields.getField(number).getVarintList(), String::valueOf);
  }

  @Override
  public String real(String name, int number) {
    return last(
        fields.getField(number).getFixed32List(),
        bits -> String.valueOf((double) Float.intBitsToFloat(bits)));
  }

  private static <T> String last(List<T> values, Function<T, String> text) {
    return values.isEmpty() ? "" : text.apply(values.get(values.size() - 1));
  }
}
