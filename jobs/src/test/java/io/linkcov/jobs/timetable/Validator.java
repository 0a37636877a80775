package io.linkcov.jobs.timetable;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mobilitydata.gtfsvalidator.input.CountryCode;
import org.mobilitydata.gtfsvalidator.input.DateForValidation;
import org.mobilitydata.gtfsvalidator.input.GtfsInput;
import org.mobilitydata.gtfsvalidator.notice.NoticeContainer;
import org.mobilitydata.gtfsvalidator.notice.SeverityLevel;
import org.mobilitydata.gtfsvalidator.runner.ValidationRunner;
import org.mobilitydata.gtfsvalidator.table.GtfsFeedLoader;
import org.mobilitydata.gtfsvalidator.validator.ClassGraphDiscovery;
import org.mobilitydata.gtfsvalidator.validator.ValidationContext;
import org.mobilitydata.gtfsvalidator.validator.ValidatorLoader;

/** MobilityData's gtfs-validator. */
final class Validator {
  private Validator() {}

  /** Each error's code and block, if it names one. */
  static List<String> errors(Path feed) throws Exception {
    NoticeContainer notices = new NoticeContainer();
    try (GtfsInput input = GtfsInput.createFromPath(feed, notices)) {
      ValidationRunner.loadAndValidate(
          ValidatorLoader.createForClasses(
              ClassGraphDiscovery.discoverValidatorsInDefaultPackage()),
          new GtfsFeedLoader(ClassGraphDiscovery.discoverTables()),
          notices,
          input,
          ValidationContext.builder()
              .setCountryCode(CountryCode.forStringOrUnknown(CountryCode.ZZ))
              .set(DateForValidation.class, new DateForValidation(LocalDate.of(2026, 3, 2)))
              .build());
    }
    assertThat(notices.getSystemErrors()).isEmpty();
    return notices.getResolvedValidationNotices().stream()
        .filter(notice -> notice.getSeverityLevel() == SeverityLevel.ERROR)
        .map(
            notice -> {
              JsonObject fields = notice.getContext().toJsonTree().getAsJsonObject();
              return notice.getContext().getCode()
                  + (fields.has("blockId") ? " " + fields.get("blockId").getAsString() : "");
            })
        .toList();
  }

  /** The errors of a written feed that the given one lacked, but for the blocks of a warning. */
  static List<String> newErrors(Path given, Path written, String warnings) throws Exception {
    List<String> errors = new ArrayList<>(errors(written));
    errors(given).forEach(errors::remove);
    warnings
        .lines()
        .filter(line -> line.contains("the block begins"))
        .flatMap(
            line -> Stream.of(line.replaceAll(".* blocks?: |\\. Rebuild.*", "").split(", ", -1)))
        .forEach(
            block -> errors.removeIf(("block_trips_with_overlapping_stop_times " + block)::equals));
    return errors;
  }
}
