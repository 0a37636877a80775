package io.linkcov.numeric;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random numbers named by what they are for, such as (seed, fit, chain, block, sweep), so that no
 * result depends on which core or executor drew them.
 */
public final class RandomStream {
  private final UniformRandomProvider source;
  private final ZigguratSampler.NormalizedGaussian normals;

  private RandomStream(long seed) {
    source = new XoRoShiRo128PlusPlus(child(seed, 1), child(seed, 2));
    normals = ZigguratSampler.NormalizedGaussian.of(source);
  }

  public static RandomStream of(long seed) {
    return new RandomStream(seed);
  }

  /** The seed of one part of a seeded whole, by SplitMix64's mixing function. */
  public static long child(long seed, long part) {
    return mix(mix(seed) + (part + 1) * 0x9e3779b97f4a7c15L);
  }

  /** The seed of a named part. */
  public static long child(long seed, String name) {
    long result = child(seed, name.length());
    for (int i = 0; i < name.length(); i++) {
      result = child(result, name.charAt(i));
    }
    return result;
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  public double uniform() {
    return source.nextDouble();
  }

  public double normal() {
    return normals.sample();
  }

  public double chiSquared(double degrees) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(source, degrees / 2, 2).sample();
  }

  /** A draw from the normal distribution with this mean and covariance LLᵀ. */
  public double[] normal(double[] mean, double[][] factor) {
    double[] noise = new double[mean.length];
    double[] draw = new double[mean.length];
    for (int i = 0; i < mean.length; i++) {
      noise[i] = normal();
      draw[i] = mean[i] + Loops.dot(factor[i], noise, i + 1);
    }
    return draw;
  }
}
