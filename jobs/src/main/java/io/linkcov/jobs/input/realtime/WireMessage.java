package io.linkcov.jobs.input.realtime;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * A message in protobuf, read by the fields' numbers. The published bindings lack {@code
 * modified_trip} and the newer kinds of trip, and refuse a message without a field that the
 * standard requires.
 */
record WireMessage(UnknownFieldSet fields) implements Message {
  /** Throws {@link UncheckedIOException} for bytes that are no message. */
  static Message of(ByteString bytes) {
    return new WireMessage(Storage.unchecked(() -> UnknownFieldSet.parseFrom(bytes)));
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
    return fields.getField(number).getLengthDelimitedList().stream().map(WireMessage::of).toList();
  }

  /** Of a field that comes twice, the last counts. */
  @Override
  public String text(String name, int number) {
    UnknownFieldSet.Field field = fields.getField(number);
    String text = "";
    for (ByteString bytes : field.getLengthDelimitedList()) {
      text = bytes.toStringUtf8();
    }
    for (long whole : field.getVarintList()) {
      text = Long.toString(whole);
    }
    for (int bits : field.getFixed32List()) {
      text = Double.toString(Float.intBitsToFloat(bits));
    }
    return text;
  }
}
