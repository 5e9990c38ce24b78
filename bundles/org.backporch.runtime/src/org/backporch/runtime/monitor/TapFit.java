package org.backporch.runtime.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the taps in an impulse response. A tap between samples rings, so the response is smoothed
 * until each tap is a bell, and bells are then fitted to it one by one.
 */
final class TapFit {
  /** In samples. It leaves 3 % at a third of the sample rate, above which delays are not exact. */
  private static final double WIDTH = 1.25;

  private static final int REACH = 7;
  private static final int MOST_TAPS = 12;
  private static final int ROUNDS = 200;

  /**
   * Shares of the strongest tap: one too faint to count, and what interpolation leaves near a tap.
   */
  private static final double FAINT = 0.01;

  private static final double RINGING = 0.03;
  private static final double RINGING_SAMPLES = 16;

  /** One tap, in samples. */
  private static final class Bell {
    private double place;
    private double height;
  }

  private final double[] rest;
  private final List<Bell> bells = new ArrayList<>();

  /**
   * The response repeats, and a short delay may ring into the next, so it is smoothed as a ring.
   */
  private TapFit(float[] response) {
    rest = new double[response.length];
    for (int i = 0; i < response.length; i++) {
      for (int offset = -REACH; offset <= REACH && response[i] != 0; offset++) {
        rest[(i + REACH + offset) % rest.length] += response[i] * shape(offset);
      }
    }
  }

  /** The places of taps that all lie on whole samples, in order. */
  static double[] onSamples(float[] response) {
    double faint = FAINT * peakOf(response);
    return IntStream.range(0, response.length)
        .filter(i -> Math.abs(response[i]) > faint)
        .asDoubleStream()
        .toArray();
  }

  /** The places of any taps, in order. None if the response is not a few clean taps. */
  static double[] anywhere(float[] response) {
    return new TapFit(response).places();
  }

  static double peakOf(float[] response) {
    double peak = 0;
    for (float value : response) {
      peak = Math.max(peak, Math.abs(value));
    }
    return peak;
  }

  private double[] places() {
    double strongest = Arrays.stream(rest).map(Math::abs).max().orElse(0);
    for (int at = unexplained(strongest); at >= 0; at = unexplained(strongest)) {
      if (bells.size() == MOST_TAPS) {
        return new double[0];
      }
      Bell bell = new Bell();
      bell.place = at;
      bells.add(bell);
      for (int round = 0; round < ROUNDS; round++) {
        bells.forEach(this::refit);
      }
    }
    return bells.stream()
        .filter(bell -> Math.abs(bell.height) > floor(bell.place, bell) * strongest)
        .mapToDouble(bell -> bell.place - REACH)
        .sorted()
        .toArray();
  }

  /** Where the most is left that is neither faint nor ringing, or -1. */
  private int unexplained(double strongest) {
    int best = -1;
    double most = FAINT * strongest;
    for (int i = 0; i < rest.length; i++) {
      if (Math.abs(rest[i]) > most && Math.abs(rest[i]) > floor(i, null) * strongest) {
        most = Math.abs(rest[i]);
        best = i;
      }
    }
    return best;
  }

  private double floor(double place, Bell except) {
    return bells.stream()
            .anyMatch(bell -> bell != except && Math.abs(bell.place - place) < RINGING_SAMPLES)
        ? RINGING
        : FAINT;
  }

  /** One step of least squares on a bell, with all the others taken away. */
  private void refit(Bell bell) {
    add(bell.place, bell.height);
    double overlap = 0;
    double moment = 0;
    for (int i = from(bell.place); i < to(bell.place); i++) {
      double weighted = rest[i] * shape(i - bell.place);
      overlap += weighted;
      moment += weighted * (i - bell.place);
    }
    if (overlap != 0) {
      // The product of two equal bells is centred halfway between them.
      bell.place += Math.max(-1, Math.min(1, 2 * moment / overlap));
    }
    bell.height = overlap / (WIDTH * Math.sqrt(Math.PI));
    add(bell.place, -bell.height);
  }

  private void add(double place, double height) {
    for (int i = from(place); i < to(place); i++) {
      rest[i] += height * shape(i - place);
    }
  }

  private static int from(double place) {
    return Math.max(0, (int) place - REACH + 1);
  }

  private int to(double place) {
    return Math.min(rest.length, (int) place + REACH + 1);
  }

  private static double shape(double offset) {
    return Math.exp(-offset * offset / (2 * WIDTH * WIDTH));
  }
}
