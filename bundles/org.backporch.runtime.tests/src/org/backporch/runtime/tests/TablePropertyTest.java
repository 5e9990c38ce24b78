package org.backporch.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backporch.runtime.io.CsvFormat;
import org.backporch.runtime.io.SignalRequest;
import org.backporch.runtime.io.TakenSignal;
import org.junit.jupiter.api.Test;

/** One known signal, written in every way that a table may be. It is read rightly or refused. */
class TablePropertyTest {
  private static final long SEED = Long.getLong("backporch.seed", 1);
  private static final int CASES = 3000 * Integer.getInteger("backporch.fuzz", 1);

  /** A column's title, the unit that goes with it, and its cell in each row. */
  private record Column(String name, String unit, IntFunction<String> cell) {}

  /**
   * One random way to write the signal. It always states the rate, and any unit that is not volts.
   */
  private static final class Writing {
    private final SplittableRandom random;
    private final double rate;
    private final int rows;
    private final String separator;
    private final boolean decimalComma;
    private final boolean titled;
    private final List<Column> columns = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();

    Writing(SplittableRandom random) {
      this.random = random;
      rate = pick(50e6, 13.5e6, 1e9, 25e6);
      rows = pick(12, 50, 300);
      separator = pick(",", ",", ", ", ";", "\t", " ", "   ", "|");
      decimalComma = !separator.startsWith(",") && random.nextInt(3) == 0;
      titled = random.nextInt(6) > 0;
      boolean timed = random.nextInt(4) > 0;
      if (random.nextInt(3) == 0) {
        int first = pick(0, 1, 1000);
        columns.add(
            new Column(
                pick("index", "n", "Sample", "#", "X", "Sequence", "No.", ""),
                "",
                row -> "" + (first + row)));
      }
      if (timed) {
        addTimes();
      }
      addSignal();
      IntStream.range(0, random.nextInt(4)).forEach(any -> lines.add(caption()));
      if (!timed || random.nextInt(4) == 0) {
        lines.add(random.nextInt(lines.size() + 1), statedRate());
      }
      if (titled) {
        addTitles();
      }
      IntStream.range(0, rows).forEach(row -> lines.add(joined(column -> column.cell.apply(row))));
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    private String number(String format, double value) {
      return String.format(decimalComma ? Locale.GERMANY : Locale.ROOT, format, value);
    }

    private void addTimes() {
      int kind = titled ? random.nextInt(7) : 0;
      String unit = List.of("", "s", "seconds", "ms", "us", "µs", "ns").get(kind);
      double factor = List.of(1.0, 1.0, 1.0, 1e3, 1e6, 1e6, 1e9).get(kind);
      double start = pick(0.0, -2e-6, 1e-4);
      String format = pick("%.12e", "%.9E", "%.15f");
      columns.add(
          new Column(
              pick("time", "Time", "TIME", "t", "Zeit", "Timestamp", "elapsed"),
              unit,
              row -> number(format, factor * (start + row / rate))));
    }

    private void addSignal() {
      int kind = titled ? random.nextInt(9) : 0;
      String unit = List.of("", "V", "Volt", "mV", "mv", "MV", "millivolts", "uV", "µV").get(kind);
      double factor = List.of(1.0, 1.0, 1.0, 1e3, 1e3, 1e3, 1e3, 1e6, 1e6).get(kind);
      String format = pick("%.6e", "%+.6E", "%.7f");
      boolean decoy = titled && random.nextInt(4) == 0;
      String name =
          decoy
              ? "video"
              : pick("video", "CH1", "Channel A", "Channel 1", "Voltage", "out", "Spannung", "y");
      int place = columns.size();
      columns.add(new Column(name, unit, row -> number(format, factor * volts(row))));
      if (decoy) {
        columns.add(
            place + random.nextInt(2),
            new Column("CH2", pick("", "V", "mV"), row -> number("%.3f", Math.cos(row))));
      }
      if (titled && random.nextInt(8) == 0) {
        Collections.reverse(columns.subList(Math.max(0, columns.size() - 2), columns.size()));
      }
    }

    private String caption() {
      return pick(
          "Video capture 12 May",
          "Voltage at the output",
          "# made by a script",
          "Time base 2 us per division",
          "",
          "Model" + separator + "DS1054",
          "Vertical Scale" + separator + "500 mV",
          "Probe" + separator + "10X",
          "Date" + separator + "2024-05-12",
          "Frequency" + separator + "1 MHz",
          "Time" + separator + "12:30:01",
          "Trigger level" + separator + number("%.2f", 0.25));
    }

    private String statedRate() {
      return pick(
          "Sample Rate" + separator + number("%.0f", rate),
          "; Samplerate: " + number("%.1f", rate / 1e6) + " MHz",
          "# sampling frequency = " + number("%.4e", rate),
          "Sample Interval" + separator + number("%.9e", 1 / rate),
          "Time interval :" + separator + number("%.9f", 1e6 / rate) + "uS");
    }

    private void addTitles() {
      String form = pick("%s (%s)", "%s(%s)", "%s [%s]", "%s_%s", "%s/%s", "%s in %s", "two rows");
      String mark = pick("", "", "", "# ");
      if (form.equals("two rows") && columns.stream().anyMatch(column -> !column.unit.isEmpty())) {
        String brackets = pick("%s", "(%s)");
        lines.add(mark + joined(column -> column.name));
        lines.add(
            mark + joined(column -> column.unit.isEmpty() ? "" : brackets.formatted(column.unit)));
      } else {
        String quotes = pick("%s", "%s", "\"%s\"");
        lines.add(
            mark
                + joined(
                    column ->
                        quotes.formatted(
                            column.unit.isEmpty()
                                ? column.name
                                : form.formatted(column.name, column.unit))));
      }
    }

    private String joined(java.util.function.Function<Column, String> cell) {
      return columns.stream().map(cell).collect(Collectors.joining(separator));
    }

    byte[] bytes() {
      String charset = pick("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
      String mark = charset.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "";
      String end = pick("\n", "\r\n", "\r");
      return (mark + String.join(end, lines) + pick(end, ""))
          .getBytes(java.nio.charset.Charset.forName(charset));
    }

    @Override
    public String toString() {
      return String.join("\n", lines.subList(0, Math.min(lines.size(), 9)));
    }
  }

  private static double volts(int row) {
    return 0.05 + 0.3 * Math.sin(0.7 * row);
  }

  @Test
  void noneIsMisread() {
    SplittableRandom random = new SplittableRandom(SEED);
    List<String> refused = new ArrayList<>();
    for (int number = 0; number < CASES; number++) {
      Writing table = new Writing(random.split());
      try {
        TakenSignal taken =
            CsvFormat.read(
                new ByteArrayInputStream(table.bytes()), SignalRequest.of("video", 16e6));
        float[] samples = Tables.samples(taken);
        Supplier<String> shown = () -> taken.account() + " of\n" + table;
        assertEquals(table.rate, taken.signal().rate().orElse(0), 1e-5 * table.rate, shown);
        assertEquals(table.rows, samples.length, shown);
        IntStream.range(0, table.rows)
            .forEach(row -> assertEquals(volts(row), samples[row], 1e-6, shown));
      } catch (IOException refusal) {
        String words = Tables.wordsOf(refusal);
        assertTrue(
            words.contains(" with --") || words.startsWith("line "),
            () -> words + " for\n" + table);
        refused.add(words + " for\n" + table);
      }
    }
    System.out.println(refused.size() + " of " + CASES + " tables were refused");
    assertTrue(refused.size() < CASES / 10, () -> String.join("\n\n", refused.subList(0, 12)));
  }
}
