package io.linkcov.jobs.platform.spark;

import com.esotericsoftware.kryo.io.Input;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;

/** Reads what a {@link Packer} packed. */
public final class Unpacker {
  private final Input in;
  private final List<String> texts = new ArrayList<>();

  public Unpacker(byte[] bytes) {
    // Kryo changes its buffer for a moment as it reads a text, and tasks may share the array.
    in = new Input(bytes.clone());
  }

  public boolean hasMore() {
    return in.position() < in.limit();
  }

  public long whole() {
    return in.readVarLong(false);
  }

  public int integer() {
    return (int) whole();
  }

  public double number() {
    return in.readDouble();
  }

  public boolean flag() {
    return in.readBoolean();
  }

  public String text() {
    int known = integer();
    if (known >= 0) {
      return texts.get(known);
    }
    String text = in.readString();
    texts.add(text);
    return text;
  }

  public LocalDate date() {
    return LocalDate.ofEpochDay(whole());
  }

  public LocalDateTime dateTime() {
    return date().atTime(LocalTime.ofNanoOfDay(whole()));
  }
}
