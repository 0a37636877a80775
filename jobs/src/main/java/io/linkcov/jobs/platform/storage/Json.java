package io.linkcov.jobs.platform.storage;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SequenceWriter;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.fs.Path;

/** Records as JSON with snake_case names, through the Jackson that comes with Spark. */
public final class Json {
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private static final ObjectMapper STRICT =
      MAPPER
          .copy()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .setDefaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL));

  private Json() {}

  public static String compact(Object value) {
    return Storage.unchecked(() -> MAPPER.writeValueAsString(value));
  }

  public static String pretty(Object value) {
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter().withArrayIndenter(DefaultIndenter.SYSTEM_LINEFEED_INSTANCE);
    return Storage.unchecked(() -> MAPPER.writer(printer).writeValueAsString(value)) + "\n";
  }

  /** One line for each value, compressed. */
  public static byte[] packLines(List<?> values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (SequenceWriter lines =
        MAPPER.writer().withRootValueSeparator("\n").writeValues(new GZIPOutputStream(bytes))) {
      lines.writeAll(values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static <T> List<T> unpackLines(byte[] packed, Class<T> type) throws IOException {
    try (MappingIterator<T> lines =
        MAPPER.readerFor(type).readValues(new GZIPInputStream(new ByteArrayInputStream(packed)))) {
      return lines.readAll();
    }
  }

  /** For a text that is too large to hold. */
  public static JsonParser parser(InputStream in) throws IOException {
    return MAPPER.createParser(in).enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
  }

  /** The parser's next value. Refuses one with a part that is missing or null. */
  public static <T> T whole(JsonParser json, TypeReference<T> type) throws IOException {
    T value = STRICT.readValue(json, type);
    if (value == null) {
      throw new JsonParseException(json, json.currentName() + " is null");
    }
    return value;
  }

  /** A file that linkcov wrote, or nothing where it is absent. */
  public static <T> Optional<T> read(Storage storage, Path file, Class<T> type) {
    Optional<String> text = storage.readText(file);
    try {
      return text.isEmpty() ? Optional.empty() : Optional.of(MAPPER.readValue(text.get(), type));
    } catch (JsonProcessingException e) {
      throw new UserError(
          Storage.show(file)
              + " is damaged ("
              + e.getOriginalMessage()
              + "). Restore it from a backup.",
          e);
    }
  }
}
