package io.linkcov.jobs.input.container;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.linkcov.jobs.input.bytes.JsonText;
import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON records as rows. {@code {"StopName": {"En": "Zoo"}}} has the column {@code StopName.En}, and
 * lists inside a record are passed over.
 */
final class JsonRows implements Rows {

  private final JsonParser parser;
  private final String file;
  private final List<String> header;
  private long line = 1;

  JsonRows(InputStream in, String file, List<String> header) throws IOException {
    this.parser =
        JsonText.MAPPER.createParser(in).enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
    this.file = file;
    this.header = header;
  }

  @Override
  public @Nullable Cells next() throws IOException {
    Map<String, String> record = record();
    return record == null
        ? null
        : new Cells(
            header.stream().map(key -> record.getOrDefault(key, "")).toArray(String[]::new),
            line,
            true);
  }

  @Nullable Map<String, String> record() throws IOException {
    try {
      JsonToken token = parser.nextToken();
      while (token == JsonToken.END_ARRAY
          || (token == JsonToken.START_ARRAY && parser.getParsingContext().getParent().inRoot())) {
        token = parser.nextToken();
      }
      if (token == null) {
        return null;
      }
      line = parser.currentTokenLocation().getLineNr();
      if (token != JsonToken.START_OBJECT) {
        throw refusal("each record must be a JSON object");
      }
      Map<String, String> record = new LinkedHashMap<>();
      flatten("", record);
      return record;
    } catch (JsonProcessingException e) {
      line = parser.currentLocation().getLineNr();
      JsonText.refuseIfNested(e, file + ":" + line);
      throw new UserError(
          Text.format(
              "%s:%d: the JSON is cut off or damaged: %s",
              file, line, Text.quote(String.valueOf(e.getOriginalMessage()))),
          e);
    }
  }

  private void flatten(String prefix, Map<String, String> record) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = prefix + parser.currentName();
      JsonToken token = parser.nextToken();
      if (key.length() > Limits.VALUE_LENGTH || parser.getTextLength() > Limits.LINE_LENGTH) {
        throw refusal("a key or a value is longer than its limit");
      }
      if (token == JsonToken.START_OBJECT) {
        flatten(key + ".", record);
      } else if (token == JsonToken.START_ARRAY) {
        parser.skipChildren();
        record.put(key, "");
      } else {
        boolean missing = token == JsonToken.VALUE_NULL || (token.isNumeric() && parser.isNaN());
        record.put(key, missing ? "" : CsvRows.clean(parser.getText()));
      }
      checkWidth(record.size());
    }
  }

  void checkWidth(int columns) {
    if (columns > Limits.COLUMNS) {
      throw refusal("the records have more than the limit of " + Limits.COLUMNS + " columns");
    }
  }

  long offset() {
    return parser.currentLocation().getByteOffset();
  }

  private UserError refusal(String reason) {
    return new UserError(file + ":" + line + ": " + reason + ".");
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
