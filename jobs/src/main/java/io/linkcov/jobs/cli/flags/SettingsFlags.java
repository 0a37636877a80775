package io.linkcov.jobs.cli.flags;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.platform.settings.Overrides;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.File;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Option;

/** The flags that change settings. */
public final class SettingsFlags {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      order = 50,
      description = "Settings in HOCON, over the defaults of conf/linkcov.conf.")
  private List<String> files = new ArrayList<>();

  /** How the launcher sends a file to a driver on another machine. */
  @Option(names = "--config-base64", hidden = true)
  private List<String> encoded = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 51,
      description = "One setting, over any file, such as sampler.chains=2. Repeatable.")
  private List<String> assignments = new ArrayList<>();

  public Overrides overrides(Context context) {
    Overrides all = Overrides.NONE;
    for (String file : files) {
      all = all.then(Overrides.parse(read(context.storage(), file), file));
    }
    for (String text : encoded) {
      all =
          all.then(
              Overrides.parse(new String(Base64.getDecoder().decode(text), UTF_8), "--config"));
    }
    return assignments.stream().map(Overrides::assignment).reduce(all, Overrides::then);
  }

  public Settings settings(Context context, long seed) {
    return Settings.of(overrides(context), seed);
  }

  /**
   * In cluster deploy mode, a file sent with {@code --files} is in the driver's own folder, or
   * still where {@code spark.files} says. A plain name is tried there and locally before the
   * default file system.
   */
  private static String read(Storage storage, String given) {
    List<Path> places = new ArrayList<>();
    String name = new File(given).getName();
    if (!given.matches("[a-zA-Z][\\w+.-]+:/.*")) {
      places.add(new Path(new File(given).toURI()));
    }
    places.add(storage.resolve(given));
    if (System.getProperty("spark.submit.deployMode", "").equals("cluster")) {
      places.add(new Path(new File(name).toURI()));
    }
    Arrays.stream(System.getProperty("spark.files", "").split(",", -1))
        .filter(file -> file.endsWith("/" + name))
        .forEach(file -> places.add(new Path(URI.create(file))));
    for (Path place : places) {
      try {
        Optional<String> text = storage.readText(place);
        if (text.isPresent()) {
          return text.get();
        }
      } catch (UncheckedIOException e) {
        throw new UserError("--config " + given + " cannot be read: " + e.getMessage(), e);
      }
    }
    throw new UserError(
        "--config "
            + given
            + ": no such file. In cluster deploy mode, send it with spark-submit --files.");
  }
}
