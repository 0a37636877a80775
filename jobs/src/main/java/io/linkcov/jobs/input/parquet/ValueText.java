package io.linkcov.jobs.input.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.input.bytes.NumberText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Parquet's values as text, so that one parser serves all logs. */
final class ValueText {
  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

  /** The types whose bytes are neither text nor a number that a log may hold. */
  private static final Pattern UNREAD =
      Pattern.compile("(INTERVAL|BSON|FLOAT16|VARIANT|GEOMETRY|GEOGRAPHY).*");

  private ValueText() {}

  /** What a column holds, if that has no text. */
  static Optional<String> whyUnread(Type type) {
    Matcher name = UNREAD.matcher(String.valueOf(type.getLogicalTypeAnnotation()));
    return name.matches() ? Optional.of("Parquet's type " + name.group(1)) : Optional.empty();
  }

  static String of(Group group, int field, int index) {
    PrimitiveType type = group.getType().getType(field).asPrimitiveType();
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    boolean unsigned = logical instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case INT32 ->
          unsigned
              ? Integer.toUnsignedString(group.getInteger(field, index))
              : number(group.getInteger(field, index), logical);
      case INT64 ->
          unsigned
              ? Long.toUnsignedString(group.getLong(field, index))
              : number(group.getLong(field, index), logical);
      case INT96 -> {
        ByteBuffer bytes =
            group.getInt96(field, index).toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long nanos = bytes.getLong();
        yield Instant.ofEpochSecond((bytes.getInt() - JULIAN_DAY_OF_EPOCH) * 86_400, nanos)
            .toString();
      }
      case DOUBLE -> NumberText.of(group.getDouble(field, index));
      case FLOAT -> NumberText.of(group.getFloat(field, index));
      case BOOLEAN -> group.getBoolean(field, index) ? "1" : "0";
      case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(group.getBinary(field, index).getBytes(), logical);
    };
  }

  private static String bytes(byte[] bytes, @Nullable LogicalTypeAnnotation logical) {
    if (logical instanceof UUIDLogicalTypeAnnotation) {
      ByteBuffer halves = ByteBuffer.wrap(bytes);
      return new UUID(halves.getLong(), halves.getLong()).toString();
    }
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return NumberText.of(new BigDecimal(new BigInteger(bytes), decimal.getScale()));
    }
    return new String(bytes, UTF_8);
  }

  private static String number(long value, @Nullable LogicalTypeAnnotation logical) {
    if (logical instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(value).toString();
    }
    if (logical instanceof TimeLogicalTypeAnnotation time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(
          LocalTime.MIDNIGHT.plus(value, unit(time.getUnit())));
    }
    if (logical instanceof TimestampLogicalTypeAnnotation time) {
      String utc = Instant.EPOCH.plus(value, unit(time.getUnit())).toString();
      return time.isAdjustedToUTC() ? utc : utc.substring(0, utc.length() - 1);
    }
    return logical instanceof DecimalLogicalTypeAnnotation decimal
        ? NumberText.of(BigDecimal.valueOf(value, decimal.getScale()))
        : Long.toString(value);
  }

  private static ChronoUnit unit(LogicalTypeAnnotation.TimeUnit unit) {
    return ChronoUnit.valueOf(unit.name());
  }
}
