package io.linkcov.jobs.platform.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settings that a user gave, each with a known key. */
public record Overrides(Config config) {
  public static final Overrides NONE = new Overrides(ConfigFactory.empty());

  static final Config DEFAULTS = bundled("linkcov.conf");

  private static final List<String> KEYS =
      DEFAULTS.entrySet().stream().map(Map.Entry::getKey).toList();

  /** Settings whose keys are the user's own column names. */
  private static final List<String> FILTERS = List.of("logs.keep", "logs.drop");

  /** The settings of {@code conf/paper.conf}. */
  public static Overrides paper() {
    return new Overrides(bundled("paper.conf"));
  }

  private static Config bundled(String name) {
    return ConfigFactory.parseResources(
        Overrides.class, name, ConfigParseOptions.defaults().setAllowMissing(false));
  }

  /** The text of a HOCON file, which errors call by the given name. */
  public static Overrides parse(String text, String name) {
    ConfigParseOptions options =
        ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF).setOriginDescription(name);
    try {
      Config given = ConfigFactory.parseString(text, options).resolve();
      return checked(FirstReleaseDefaults.withPapersPrior(given), name);
    } catch (ConfigException e) {
      throw new UserError(String.valueOf(e.getMessage()), e);
    }
  }

  /** One KEY=VALUE. The value needs no quotes, and a list needs no brackets. */
  public static Overrides assignment(String text) {
    int equals = text.indexOf('=');
    if (equals < 1) {
      throw new UserError(
          "--set takes KEY=VALUE, such as sampler.chains=2, not " + Text.quote(text));
    }
    String key = text.substring(0, equals).strip();
    String value = text.substring(equals + 1).strip();
    if (value.matches("(?s)[\\[{\"].*")) {
      return parse(key + " = " + value, "--set");
    }
    if (inFilter(key)
        || (KEYS.contains(key) && DEFAULTS.getValue(key).valueType() == ConfigValueType.LIST)) {
      String items =
          Arrays.stream(value.split(",", -1))
              .map(String::strip)
              .filter(item -> !item.isEmpty() || inFilter(key))
              .map(ConfigUtil::quoteString)
              .collect(Collectors.joining(","));
      return parse(key + " = [" + items + "]", "--set");
    }
    boolean plain =
        value.matches("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?") && !key.startsWith("logs.columns");
    return parse(key + " = " + (plain ? value : ConfigUtil.quoteString(value)), "--set");
  }

  /** Settings that a run recorded. Any that this version no longer has are left out. */
  public static Overrides recorded(Map<String, Object> settings) {
    Config all = ConfigValueFactory.fromMap(settings, "manifest.json").toConfig();
    Config known = ConfigFactory.empty();
    for (String key : Stream.concat(KEYS.stream(), FILTERS.stream()).toList()) {
      known = all.hasPath(key) ? known.withValue(key, all.getValue(key)) : known;
    }
    return new Overrides(FirstReleaseDefaults.removed(known));
  }

  private static boolean inFilter(String key) {
    return FILTERS.stream().anyMatch(filter -> key.startsWith(filter + "."));
  }

  private static Overrides checked(Config config, String name) {
    for (Map.Entry<String, ConfigValue> entry : config.entrySet()) {
      String key = entry.getKey();
      if (!KEYS.contains(key) && !inFilter(key) && !FILTERS.contains(key)) {
        throw new UserError(
            Text.format(
                "%s: unknown setting %s. The nearest is %s, and conf/linkcov.conf lists them all.",
                name, Text.quote(key), Text.nearest(key, KEYS)));
      }
    }
    return new Overrides(config);
  }

  /** These settings, with the later ones taking precedence. */
  public Overrides then(Overrides later) {
    return new Overrides(later.config.withFallback(config));
  }

  /** The same text for the same settings. */
  public String toSortedText() {
    return config.entrySet().stream()
        .map(e -> e.getKey() + "=" + e.getValue().unwrapped())
        .sorted()
        .toList()
        .toString();
  }
}
