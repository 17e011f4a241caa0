package io.visfit.compute;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** Derives seeds from what a piece of work is, never from when or where it runs. */
public final class Seeds {
  private Seeds() {}

  /** A seed unrelated to {@code seed} and to that of any other index (the SplitMix64 mixer). */
  public static long of(long seed, long index) {
    return mix(mix(seed) + 0x9e3779b97f4a7c15L * (index + 1));
  }

  /** A seed for the named purpose. */
  public static long of(long seed, String purpose) {
    long result = of(seed, purpose.length());
    for (int i = 0; i < purpose.length(); i++) {
      result = of(result, purpose.charAt(i));
    }
    return result;
  }

  public static UniformRandomProvider generator(long seed) {
    return new XoRoShiRo128PlusPlus(of(seed, 0), of(seed, 1));
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
