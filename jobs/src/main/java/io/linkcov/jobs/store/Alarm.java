package io.linkcov.jobs.store;

/**
 * Something about a run that a scheduler should tell somebody of.
 *
 * @param code stable, for scripts
 */
public record Alarm(String code, String message) {}
