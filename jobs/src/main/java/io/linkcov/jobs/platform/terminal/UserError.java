package io.linkcov.jobs.platform.terminal;

/** The user's input or settings are at fault. The message says where, what, and what to do. */
public final class UserError extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UserError(String message) {
    super(message);
  }

  public UserError(String message, Throwable cause) {
    super(message, cause);
  }
}
