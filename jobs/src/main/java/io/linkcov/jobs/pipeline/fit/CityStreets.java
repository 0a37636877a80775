package io.linkcov.jobs.pipeline.fit;

import io.linkcov.analysis.traffic.TrafficWeights;
import java.io.Serializable;

/**
 * What all of a run's fits share.
 *
 * @param byName whether names, and not ids, tell which stops of different routes are the same
 */
public record CityStreets(boolean byName, TrafficWeights weights) implements Serializable {}
