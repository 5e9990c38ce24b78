package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Codes in hexadecimal, as Verilog's {@code $readmemh} takes them: each word is a sample. */
public final class HexDump {
  private static final Pattern HEX = Pattern.compile("\\p{XDigit}{1,1024}");
  private static final Pattern UNKNOWN = Pattern.compile("(?i)[\\p{XDigit}xzu?]+");

  private final Words words;
  private final Codes codes;
  private final Levels levels;
  private final OptionalInt column;
  private Optional<BigInteger> address = Optional.empty();
  private long unknownLine;
  private boolean begun;
  private long line;
  private int place;

  private HexDump(Words words, FileSettings settings) throws IOException {
    this.words = words;
    Optional<String> chosen = settings.text(FileOption.COLUMN);
    if (chosen.filter(name -> !name.matches("[1-9]\\d{0,5}")).isPresent()) {
      throw new Unsettled(
          "its columns have no names; choose one by its position", FileOption.COLUMN, "NUMBER");
    }
    column = chosen.stream().mapToInt(Integer::parseInt).findFirst();
    codes = Codes.stated(settings);
    levels = codes.levels().adjusted(settings);
  }

  public static TakenSignal read(InputStream in, SignalRequest request) throws IOException {
    HexDump dump = new HexDump(new Words(Texts.reader(in), true), request.settings());
    Samples samples = dump::next;
    return new TakenSignal(
        request.rated(samples.inBlocks(), OptionalDouble.empty()),
        dump.codes + " " + dump.levels + ", " + request.rateWords(OptionalDouble.empty(), ""));
  }

  /** Unknown words before the first code and after the last are a reset, or unused memory. */
  private OptionalDouble next() throws IOException {
    for (Optional<String> next = word(); next.isPresent(); next = word()) {
      String word = next.get().replace("_", "");
      String digits =
          word.length() > 2
                  && word.regionMatches(true, 0, "0x", 0, 2)
                  && HEX.matcher(word.substring(2)).matches()
              ? word.substring(2)
              : word;
      if (word.startsWith("@") && HEX.matcher(word.substring(1)).matches()) {
        moveTo(new BigInteger(word.substring(1), 16), word);
        continue;
      }
      address = Optional.of(address.orElse(BigInteger.ZERO).add(BigInteger.ONE));
      if (HEX.matcher(digits).matches()) {
        return OptionalDouble.of(volts(digits));
      } else if (!UNKNOWN.matcher(digits).matches()) {
        throw words.refusal(
            word.startsWith(":")
                ? "is Intel HEX, which holds a program and not samples"
                : "has " + Texts.quoted(next.get()) + " where a hexadecimal code belongs");
      } else if (begun && unknownLine == 0) {
        unknownLine = words.line();
      }
    }
    return OptionalDouble.empty();
  }

  /** Of the chosen column, where there is one. Each line must then have it. */
  private Optional<String> word() throws IOException {
    while (true) {
      Optional<String> word = words.next();
      boolean lineEnds = word.isEmpty() || words.line() != line;
      if (lineEnds && place > 0 && place < column.orElse(0)) {
        throw new IOException("line " + line + " has no column " + column.getAsInt());
      }
      place = word.isEmpty() ? 0 : lineEnds ? 1 : place + 1;
      line = words.line();
      if (word.isEmpty() || place == column.orElse(place)) {
        return word;
      }
    }
  }

  private void moveTo(BigInteger wanted, String word) throws IOException {
    if (begun && !address.equals(Optional.of(wanted))) {
      throw words.refusal(
          "jumps to the address " + Texts.quoted(word) + ", but samples must follow one another");
    }
    address = Optional.of(wanted);
  }

  private double volts(String digits) throws IOException {
    if (unknownLine > 0) {
      throw new IOException(
          "line " + unknownLine + " has a code with unknown bits, amid the signal");
    }
    begun = true;
    return levels.volts(
        codes
            .valueOf(new BigInteger(digits, 16))
            .orElseThrow(
                () ->
                    words.refusal(
                        "has "
                            + Texts.quoted(digits)
                            + ", which is none of the "
                            + codes
                            + (digits.matches("[01]+") ? "; is it binary?" : ""))));
  }
}
