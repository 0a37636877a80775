package io.linkcov.jobs.input.realtime;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parses one JSON value into maps by name, lists and text. What is null is left out. */
final class JsonTrees {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final JsonParser parser;
  private final String file;
  private int parts;

  private JsonTrees(JsonParser parser, String file) {
    this.parser = parser;
    this.file = file;
  }

  /** Throws {@link UncheckedIOException} for bytes that are no JSON object. */
  @SuppressWarnings("deprecation") // The replacement needs a builder that differs by version.
  static Message of(byte[] bytes, String file) {
    try (JsonParser parser =
        FACTORY.createParser(bytes).enable(JsonParser.Feature.ALLOW_NON_NUMERIC_NUMBERS)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new JsonParseException(parser, "no object");
      }
      return new TreeMessage((Map<?, ?>) new JsonTrees(parser, file).value(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Object value(int depth) throws IOException {
    if (!parser.currentToken().isStructStart()) {
      return parser.getText();
    }
    if (depth > Limits.DEPTH) {
      throw new UserError(
          file + ": the JSON is nested past the limit of " + Limits.DEPTH + " levels.");
    }
    if (++parts > Limits.PARTS) {
      throw Limits.tooManyParts(file);
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Object> list = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        // No list of plain values is read.
        if (parser.currentToken().isStructStart()) {
          list.add(value(depth + 1));
        }
      }
      return list;
    }
    Map<String, Object> map = new LinkedHashMap<>(4);
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        map.put(name, value(depth + 1));
      }
      if (map.size() > Limits.COLUMNS) {
        throw new UserError(
            file + ": a JSON object has more than the limit of " + Limits.COLUMNS + " keys.");
      }
    }
    return map;
  }
}
