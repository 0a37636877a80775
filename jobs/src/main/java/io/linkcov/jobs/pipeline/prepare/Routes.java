package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.Set;
import java.util.TreeSet;

/** Checks {@code --routes}. */
public final class Routes {
  private Routes() {}

  public static void check(Set<String> asked, Set<String> known) {
    for (String route : asked) {
      if (!known.contains(route)) {
        throw new UserError(
            Text.format(
                "--routes: there is no route %s on these dates. The routes are %s.",
                Text.quote(route), Text.printable(Text.some(new TreeSet<>(known), 40))));
      }
    }
  }
}
