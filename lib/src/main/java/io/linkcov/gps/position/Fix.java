package io.linkcov.gps.position;

/**
 * A position, placed on a way.
 *
 * @param along in metres from the way's start
 */
public record Fix(Position position, double along) {}
