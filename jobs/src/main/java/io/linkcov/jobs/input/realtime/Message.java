package io.linkcov.jobs.input.realtime;

import java.util.List;
import java.util.Map;

/**
 * One message of gtfs-realtime.proto. A field is asked for by its name and its number there. One
 * that is absent reads as empty.
 */
public interface Message {
  Message NONE = new TreeMessage(Map.of());

  boolean has(String name, int number);

  Message message(String name, int number);

  List<Message> messages(String name, int number);

  /** Text or a number. JSON may give a boolean or an enum by its name instead. */
  String text(String name, int number);
}
