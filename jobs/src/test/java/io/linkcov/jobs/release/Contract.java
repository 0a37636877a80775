package io.linkcov.jobs.release;

import io.linkcov.Internal;
import io.linkcov.analysis.Forecast;
import io.linkcov.analysis.Forecaster;
import io.linkcov.analysis.JourneyTimes;
import io.linkcov.analysis.Pool;
import io.linkcov.analysis.RouteModel;
import io.linkcov.analysis.Shrinkage;
import io.linkcov.analysis.TimedTrip;
import io.linkcov.analysis.Traffic;
import io.linkcov.analysis.TravelTime;
import io.linkcov.jobs.cli.Main;
import io.linkcov.jobs.platform.settings.Overrides;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.store.Table;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Marginal;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import io.linkcov.records.notice.NoticeCode;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine;

/** All that a user's program can rely on, one line for each thing. */
final class Contract {
  private static final List<Class<?>> LIBRARY =
      List.of(
          Span.class,
          Observation.class,
          LinkModel.class,
          Posterior.class,
          Marginal.class,
          Shrinkage.class,
          JourneyTimes.class,
          TravelTime.class,
          TimedTrip.class,
          Forecaster.class,
          Forecast.class,
          Pool.class,
          RouteModel.class,
          Traffic.class);

  private Contract() {}

  static SortedSet<String> ofThisBuild() {
    SortedSet<String> lines = new TreeSet<>();
    LIBRARY.forEach(type -> addClass(type, lines));
    lines.add("main class " + Main.class.getName());
    new CommandLine(Main.class)
        .getSubcommands()
        .values()
        .forEach(command -> addCommand(command, lines));
    Settings.of(Overrides.NONE, 1)
        .config()
        .entrySet()
        .forEach(setting -> lines.add("setting " + setting.getKey()));
    for (Table table : Table.values()) {
      Arrays.stream(table.schema().fields())
          .forEach(
              column ->
                  lines.add(
                      "column "
                          + table.id()
                          + "."
                          + column.name()
                          + " "
                          + column.dataType().catalogString()));
    }
    Arrays.stream(NoticeCode.values()).forEach(code -> lines.add("notice " + code.code()));
    return lines;
  }

  private static void addClass(Class<?> type, SortedSet<String> lines) {
    Arrays.stream(type.getInterfaces())
        .forEach(parent -> lines.add("java " + type.getName() + " implements " + parent.getName()));
    Stream.<Executable>concat(
            Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getDeclaredConstructors()))
        .filter(member -> isPublic(member) && !member.isAnnotationPresent(Internal.class))
        .forEach(member -> lines.add("java " + member.toGenericString()));
    Arrays.stream(type.getDeclaredFields())
        .filter(Contract::isPublic)
        .forEach(field -> lines.add("java " + field.toGenericString()));
  }

  private static boolean isPublic(Member member) {
    return Modifier.isPublic(member.getModifiers()) && !member.isSynthetic();
  }

  /** That a flag may be left out is a promise too. */
  private static void addCommand(CommandLine command, SortedSet<String> lines) {
    String prefix = "command " + command.getCommandName();
    lines.add(prefix);
    for (CommandLine.Model.OptionSpec flag : command.getCommandSpec().options()) {
      for (String name : flag.names()) {
        String line = prefix + " " + name + (flag.arity().max() > 0 ? " VALUE" : "");
        lines.add(line);
        if (!flag.required()) {
          lines.add(line + " is optional");
        }
        if (flag.type().isEnum()) {
          Arrays.stream(flag.type().getEnumConstants())
              .forEach(value -> lines.add(prefix + " " + name + " " + value));
        }
      }
    }
  }
}
