package io.linkcov.jobs.input.format;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.storage.LogFile;
import java.io.Serializable;
import java.util.stream.Collectors;

/**
 * All that was learned of one table before its rows are read.
 *
 * @param content the file, or the member of an archive, that holds it
 * @param dayFirst how its dates like 03/04/2026 read
 * @param gtfsClock whether its clock times count from noon less 12 hours
 */
public record LogFormat(
    Content content, Sheet sheet, Mapping mapping, boolean dayFirst, boolean gtfsClock)
    implements Serializable {
  public String savedAs() {
    return sheet.savedAs()
        + content.layers().stream()
            .map(layer -> ", " + layer.title())
            .collect(Collectors.joining());
  }

  /** The settings as they hold for a table. */
  public static LogSettings settings(LogSettings given, Mapping mapping) {
    if (mapping.layout().inSeconds()) {
      return given.inSeconds();
    }
    return mapping.layout().live()
        ? given.ofPositions(
            mapping.has(Field.POSITION_TIME)
                && Mapping.normalise(mapping.name(Field.POSITION_TIME)).endsWith("utc"))
        : given;
  }

  /** The same format for another part of a table of Spark's catalog. */
  public LogFormat of(LogFile part, Sheet rows) {
    return new LogFormat(Content.of(part), rows, mapping, dayFirst, gtfsClock);
  }
}
