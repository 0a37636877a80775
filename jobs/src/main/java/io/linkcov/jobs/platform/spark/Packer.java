package io.linkcov.jobs.platform.spark;

import com.esotericsoftware.kryo.io.Output;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;

/**
 * Packs values into bytes, for an {@link Unpacker} to read in the same order. Spark moves and
 * measures one array many times faster than the objects that it stands for.
 */
public final class Packer {
  private final Output out = new Output(256, -1);
  private final Map<String, Integer> texts = new HashMap<>();

  /** It takes the fewer bytes, the nearer it lies to zero. */
  public void whole(long value) {
    out.writeVarLong(value, false);
  }

  public void number(double value) {
    out.writeDouble(value);
  }

  public void flag(boolean value) {
    out.writeBoolean(value);
  }

  /** A text that comes again is packed as its number, and unpacked as the same object. */
  public void text(String value) {
    Integer known = texts.get(value);
    if (known == null) {
      whole(-1);
      out.writeString(value);
      texts.put(value, texts.size());
    } else {
      whole(known);
    }
  }

  public void date(LocalDate value) {
    whole(value.toEpochDay());
  }

  public void dateTime(LocalDateTime value) {
    date(value.toLocalDate());
    whole(value.toLocalTime().toNanoOfDay());
  }

  public int size() {
    return out.position();
  }

  public byte[] bytes() {
    return out.toBytes();
  }
}
