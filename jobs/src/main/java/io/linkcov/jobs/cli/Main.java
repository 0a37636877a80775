package io.linkcov.jobs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.cli.commands.CompareCommand;
import io.linkcov.jobs.cli.commands.DemoCommand;
import io.linkcov.jobs.cli.commands.EstimateCommand;
import io.linkcov.jobs.cli.commands.EvaluateCommand;
import io.linkcov.jobs.cli.commands.ForecastCommand;
import io.linkcov.jobs.cli.commands.InspectCommand;
import io.linkcov.jobs.cli.commands.Job;
import io.linkcov.jobs.cli.commands.PaperCommand;
import io.linkcov.jobs.cli.commands.PrepareCommand;
import io.linkcov.jobs.cli.commands.RegisterCommand;
import io.linkcov.jobs.cli.commands.ReportCommand;
import io.linkcov.jobs.cli.commands.RunCommand;
import io.linkcov.jobs.cli.commands.SimulateCommand;
import io.linkcov.jobs.cli.commands.SqlCommand;
import io.linkcov.jobs.cli.commands.StatusCommand;
import io.linkcov.jobs.cli.commands.TimetableCommand;
import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.platform.spark.YarnApplication;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.Store;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The jar's entry point, for {@code scripts/linkcov} and {@code spark-submit} alike. */
@Command(
    name = "linkcov",
    description =
        "A bus that is slow on one link tends to be slow on others. linkcov estimates from stop"
            + " logs how those times move together, and so says how reliable each journey is, what"
            + " timetable buses can keep, and whether a change helped.%n",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    versionProvider = Main.Version.class,
    subcommands = {
      DemoCommand.class,
      InspectCommand.class,
      RunCommand.class,
      PrepareCommand.class,
      EstimateCommand.class,
      StatusCommand.class,
      SqlCommand.class,
      RegisterCommand.class,
      ReportCommand.class,
      TimetableCommand.class,
      CompareCommand.class,
      ForecastCommand.class,
      EvaluateCommand.class,
      SimulateCommand.class,
      PaperCommand.class,
      CommandLine.HelpCommand.class
    },
    footer = {
      "",
      "To start:",
      "  linkcov demo                               see it work on a simulated city",
      "  linkcov inspect --input logs/              check how your logs would be read",
      "  linkcov run --input logs/ --store store/   fit them",
      "  linkcov COMMAND --help                     learn a command",
      "",
      "The launcher also takes --master URL (local[*] unless given), --driver-memory SIZE,",
      "--conf KEY=VALUE and --deploy-mode MODE, and passes them to spark-submit.",
      "Exit status: 0 done, 2 the input or settings are at fault, 1 anything else."
    })
public final class Main {
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "linkcov " + Manifest.productVersion() + ", store format " + Store.FORMAT
      };
    }
  }

  private Main() {}

  public static void main(String[] args) {
    int status = complete(new Terminal(writer(System.out), writer(System.err)), args);
    // YARN takes any call of exit in a driver for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Runs a command as the whole work of this process, and returns its exit status. */
  static int complete(Terminal terminal, String... args) {
    Context context = new Context(terminal);
    Outcome outcome = execute(context, args);
    context.stop();
    if (!outcome.worthRetrying() && YarnApplication.id().isPresent()) {
      YarnApplication.finish(context.cluster(), outcome.status() == 0, outcome.message());
    }
    return outcome.status();
  }

  /** Runs a command and returns its exit status. It leaves Spark running. */
  public static int execute(Terminal terminal, String... args) {
    return execute(new Context(terminal), args).status();
  }

  private static Outcome execute(Context context, String... args) {
    Terminal terminal = context.terminal();
    CommandLine line =
        new CommandLine(new Main())
            .setOut(terminal.out())
            .setErr(terminal.err())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUsageHelpWidth(100)
            .registerConverter(LocalDate.class, Main::date);
    try {
      CommandLine.ParseResult parsed = line.parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return Outcome.finished(0);
      }
      if (!parsed.hasSubcommand()) {
        line.usage(terminal.err());
        return Outcome.mistake("linkcov: No command was given.");
      }
      CommandLine.Model.CommandSpec command = parsed.subcommand().commandSpec();
      return Outcome.finished(
          ((Job) command.userObject()).run(context.running(command.qualifiedName())));
    } catch (CommandLine.ParameterException e) {
      terminal.progress("%s", usage(e));
      return Outcome.mistake(usage(e));
    } catch (Exception | OutOfMemoryError e) {
      return Failures.report(e, context);
    } finally {
      terminal.out().flush();
      terminal.err().flush();
      context.commandEnded();
    }
  }

  private static String usage(CommandLine.ParameterException e) {
    CommandLine command = e.getCommandLine();
    String message = String.valueOf(e.getMessage());
    // A mistyped flag is the cause of the missing one that picocli reports first.
    List<String> unmatched =
        e instanceof CommandLine.UnmatchedArgumentException unknown
            ? unknown.getUnmatched()
            : command.getUnmatchedArguments();
    if (!unmatched.isEmpty()) {
      String word = unmatched.get(0);
      Set<String> known =
          word.startsWith("-")
              ? command.getCommandSpec().optionsMap().keySet()
              : command.getSubcommands().keySet();
      message =
          "Unknown argument "
              + Text.quote(word)
              + (known.isEmpty() ? "" : ". Did you mean " + Text.nearest(word, known) + "?");
    }
    return Text.format(
        "linkcov: %s%nSee: %s --help",
        Text.printable(message), command.getCommandSpec().qualifiedName());
  }

  private static LocalDate date(String text) {
    if (text.matches("(19|2\\d)\\d\\d-\\d\\d-\\d\\d")) {
      try {
        return LocalDate.parse(text);
      } catch (DateTimeParseException e) {
        throw new CommandLine.TypeConversionException("there is no date " + text);
      }
    }
    throw new CommandLine.TypeConversionException(
        Text.quote(text) + " is not a date like 2026-12-21");
  }

  /** UTF-8 whatever the locale, since a scheduler often has none. */
  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)));
  }
}
