package io.linkcov.jobs.compare;

import io.linkcov.change.Change;
import io.linkcov.change.Shift;
import io.linkcov.change.Subject;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.store.TableFiles;
import io.linkcov.trips.pattern.PatternId;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** The tables of {@code compare}. */
public final class ChangeTables {
  private ChangeTables() {}

  public static void write(TableFiles files, Changes changes) {
    files.write(
        Table.LINK_CHANGES,
        rows(
            changes.of(Subject.Kind.LINK),
            change ->
                Stream.of(change.subject().from(), change.subject().to(), change.busHoursADay())));
    files.write(
        Table.JOURNEY_CHANGES,
        rows(
            changes.of(Subject.Kind.JOURNEY),
            change -> {
              PatternId pattern = change.subject().pattern();
              return Stream.concat(
                  Stream.of(
                      pattern.routeId(),
                      pattern.direction(),
                      pattern.number(),
                      change.subject().from(),
                      change.subject().to()),
                  values(change.p85(), change.onTime()));
            }));
    files.write(
        Table.CORRIDOR_CHANGES,
        rows(
            changes.of(Subject.Kind.CORRIDOR),
            change ->
                Stream.concat(
                    Stream.of(
                        change.subject().from(), change.subject().to(), change.busHoursADay()),
                    values(change.p85(), change.net()))));
    files.write(
        Table.EARLIER_CHANGES,
        rows(
            changes.all(Subject.Kind.CORRIDOR).filter(change -> change.comparison() > 0).toList(),
            change -> {
              SortedSet<LocalDate> before = changes.windows().before(change.comparison());
              SortedSet<LocalDate> after = changes.windows().after(change.comparison());
              return Stream.of(
                  change.subject().from(),
                  change.subject().to(),
                  before.first(),
                  before.last(),
                  after.first(),
                  after.last());
            }));
  }

  private static Stream<Object> values(Shift... estimates) {
    return Arrays.stream(estimates).flatMap(one -> Stream.of(one.value(), one.lo(), one.hi()));
  }

  /** Each table has its own columns first, and then those that all share. */
  private static List<Row> rows(List<Change> changes, Function<Change, Stream<Object>> own) {
    return changes.stream()
        .map(
            change ->
                RowFactory.create(
                    Stream.concat(
                            own.apply(change),
                            Stream.of(
                                change.subject().dayType(),
                                change.period(),
                                change.before().dates(),
                                change.after().dates(),
                                change.before().trips(),
                                change.after().trips(),
                                change.before().seconds(),
                                change.after().seconds(),
                                change.mean().value(),
                                change.mean().lo(),
                                change.mean().hi(),
                                change.chanceReal(),
                                change.reason().isEmpty() ? Double.NaN : change.reason()))
                        .map(ChangeTables::orNull)
                        .toArray()))
        .toList();
  }

  private static @Nullable Object orNull(Object value) {
    return value instanceof Double number && !Double.isFinite(number) ? null : value;
  }
}
