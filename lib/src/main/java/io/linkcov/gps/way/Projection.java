package io.linkcov.gps.way;

/**
 * Where on a line a point may lie. A street that is driven twice gives a point two spots.
 *
 * @param along in metres from the line's start
 * @param misfit from 0 on the line to 1 at the furthest that is allowed
 */
public record Projection(double along, double misfit) {}
