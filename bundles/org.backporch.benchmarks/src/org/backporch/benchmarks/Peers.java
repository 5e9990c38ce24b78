package org.backporch.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Backporch beside hacktv and GNU Radio. It is run from the root of the checkout, with the names of
 * the rows wanted or with none.
 */
public final class Peers {
  private static final String HERE = "bundles/org.backporch.benchmarks/";
  private static final int ROUNDS = 3;

  /** After so many, PAL's subcarrier and SECAM's line order are back where they began. */
  private static final String FIELDS = "8";

  private record Row(String name, double target, Contender ours, Contender peer) {}

  private Peers() {}

  public static void main(String[] wanted) throws IOException, InterruptedException {
    List<Row> rows =
        List.of(
            new Row("secam-encode", 4, encoder("secam"), hacktv("secam")),
            new Row("pal-encode", 1, encoder("pal"), hacktv("pal")),
            flowgraph("fir7", 5),
            flowgraph("fir63", 5),
            flowgraph("fm", 3),
            flowgraph("pll", 2),
            new Row("secam-decode", 2, decoder("secam/receiver"), hacktv("secam")),
            new Row("pal-decode", 2, decoder("pal/decoder"), hacktv("secam")));
    System.out.println(
        "| Work | Ours, MS/s | Peer, MS/s | By CPU time (range) | Target | By wall time |\n"
            + "|---|---|---|---|---|---|");
    for (Row row : rows) {
      if (wanted.length == 0 || List.of(wanted).contains(row.name)) {
        measure(row);
      }
    }
  }

  private static Contender encoder(String system) {
    return new Contender(
        Contender.Feed.OUT,
        Pace.WARM_UP_SECONDS,
        List.of(
            "./backporch",
            "run",
            "models/" + system + "/encoder.porch",
            "--fields",
            "1000000000",
            "--out",
            "composite=-"));
  }

  private static Contender decoder(String model) {
    return new Contender(
        Contender.Feed.IN,
        2 * Pace.WARM_UP_SECONDS,
        List.of(
            "./backporch",
            "run",
            "models/" + model + ".porch",
            "--in",
            "composite=-",
            "--out",
            "picture=-"));
  }

  private static Contender hacktv(String mode) {
    return new Contender(
        Contender.Feed.OUT,
        Pace.PEER_WARM_UP_SECONDS,
        List.of(
            "hacktv",
            "-m",
            mode,
            "-s",
            "16000000",
            "-t",
            "int16",
            "-o",
            "file:-",
            "test:colourbars"));
  }

  private static Row flowgraph(String work, double target) {
    String java = ProcessHandle.current().info().command().orElse("java");
    return new Row(
        work,
        target,
        new Contender(
            Contender.Feed.NONE,
            0,
            List.of(
                java,
                "-XX:+UseSerialGC",
                "--add-modules",
                "jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                InMemory.class.getName(),
                HERE + "models/" + work + ".porch")),
        new Contender(
            Contender.Feed.NONE,
            0,
            List.of(
                "/usr/bin/python3",
                HERE + "flowgraph.py",
                work,
                "" + Pace.PEER_WARM_UP_SECONDS,
                "" + Pace.SECONDS)));
  }

  /**
   * The two take turns, so that a change in the machine's load meets both. The round with the
   * median ratio is shown.
   */
  private static void measure(Row row) throws IOException, InterruptedException {
    byte[] signal = row.ours.feed() == Contender.Feed.IN ? signalFor(row) : new byte[0];
    List<double[]> rounds = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      double ours = row.ours.measure(true, signal).byCpu();
      double peer = row.peer.measure(true, signal).byCpu();
      rounds.add(new double[] {ours, peer, ours / peer});
    }
    rounds.sort(Comparator.comparingDouble(round -> round[2]));
    double[] median = rounds.get(ROUNDS / 2);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.0f | %.1f | %.2f (%.2f-%.2f) | %.0f | %.2f |%n",
        row.name,
        median[0],
        median[1],
        median[2],
        rounds.get(0)[2],
        rounds.get(ROUNDS - 1)[2],
        row.target,
        row.ours.measure(false, signal).byWall() / row.peer.measure(false, signal).byWall());
  }

  private static byte[] signalFor(Row row) throws IOException {
    String model = "models/" + row.name.substring(0, row.name.indexOf('-')) + "/encoder.porch";
    try (InputStream out =
        new ProcessBuilder("./backporch", "run", model, "--fields", FIELDS, "--out", "composite=-")
            .start()
            .getInputStream()) {
      return out.readAllBytes();
    }
  }
}
