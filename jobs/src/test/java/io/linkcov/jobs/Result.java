package io.linkcov.jobs;

import static org.assertj.core.api.Assertions.assertThat;

/** How a command ended. */
public record Result(int status, String out, String err) {
  public Result succeeded() {
    assertThat(status).as("exit status, with %s%s", out, err).isZero();
    return this;
  }

  /** The one message of a command that ended as the user's fault. */
  public String refusal() {
    assertThat(status).as("exit status, with %s%s", out, err).isEqualTo(2);
    assertThat(err).doesNotContain("\tat ").containsOnlyOnce("linkcov: ");
    return err.substring(err.indexOf("linkcov: "));
  }
}
