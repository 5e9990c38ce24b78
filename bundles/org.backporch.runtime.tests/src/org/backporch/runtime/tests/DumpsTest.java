package org.backporch.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.backporch.runtime.io.CsvFormat;
import org.backporch.runtime.io.HexDump;
import org.backporch.runtime.io.TakenSignal;
import org.backporch.runtime.io.Unsettled;
import org.backporch.runtime.io.VcdFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What HDL simulators write. A tilde ends a line. */
class DumpsTest {
  private static final String HEADER =
      "$date today $end~$timescale~ 1 ns~$end~$scope module tb $end~$var wire 1 ! clk $end~"
          + "$var reg 4 \" dac [3:0] $end~$scope module dut $end~$var wire 1 ! clock $end~"
          + "$var wire 4 \" q[3:0] $end~$upscope $end~%s$upscope $end~$enddefinitions $end~";

  private static TakenSignal vcd(String more, String changes, String options) throws IOException {
    return VcdFormat.read(
        Tables.text(HEADER.formatted(more) + changes), Tables.request(100e6, options));
  }

  private static float[] hex(String words, String options) throws IOException {
    return Tables.samples(HexDump.read(Tables.text(words), Tables.request(1, options)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          00 80~Ff                                   | CODES=u8 SCALE=1V OFFSET=0 | 0 128 255
          1ff~200~3FF                                | CODES=s10 SCALE=1V         | 511 -512 -1
          // a title~@10 4_0 /* two~lines */ 0xc0//x | CODES=Q1.7                 | 0.5 -0.5
          xx~xZ~40~@3 c0~xx                          | CODES=Q1.7                 | 0.5 -0.5
          ffffffffffffffffff~000000000000000002      | CODES=s72 SCALE=1V         | -1 2
          100 0a~200 ff                              | CODES=u8 SCALE=1V COLUMN=2 | 10 255
          c00                                        | CODES=u12                  | 0.500015
          """)
  void hexCodes(String words, String options, String volts) throws IOException {
    assertArrayEquals(Tables.numbers(volts), hex(words, options), 1e-6f);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10~20         | ''               | --codes
          10~20         | CODES=signed     | --codes
          10~20         | CODES=u8 SCALE=2 | --scale
          10~120        | CODES=u8         | line 2 has '120'
          10~xx~20      | CODES=u8         | line 2 has a code with unknown bits
          10~@5~20      | CODES=u8         | line 2 jumps
          10~1g         | CODES=u8         | line 2 has '1g'
          10~/* 20      | CODES=u8         | line 2 begins a comment
          :020000040000 | CODES=u8         | Intel HEX
          """)
  void hexThatIsUnclear(String words, String options, String cause) {
    String refusal = Tables.wordsOf(assertThrows(IOException.class, () -> hex(words, options)));
    assertTrue(refusal.contains(cause), refusal);
  }

  @Test
  void decimalCodesNeedTheirCoding() throws IOException {
    String dump = "   x~ 100~-128~ 255";
    assertThrows(
        Unsettled.class, () -> CsvFormat.readText(Tables.text(dump), Tables.request(1, "")));
    assertArrayEquals(
        Tables.numbers("100 -128 -1"),
        Tables.samples(
            CsvFormat.readText(Tables.text(dump), Tables.request(1, "CODES=s8 SCALE=1V"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CODES=signed SCALE=1V                                  | 1e8 | 3 3 -1 2
          CODES=u4 SCALE=1V OFFSET=0 COLUMN=dut.q CLOCK=tb.clk   | 1e8 | 3 3 15 2
          CODES=s4 SCALE=1V CLOCK=clk RATE=5                     | 5   | 3 3 -1 2
          CODES=s4 SCALE=1V RATE=2e8                             | 2e8 | 3 3 3 3 -1 -1 2
          """)
  void aBusIsSampledByItsClockOrAtARate(String options, double rate, String values)
      throws IOException {
    String changes =
        "#0 $dumpvars bx \" 0! $end #5 1! #10 0! #15 1! b11 \" #20 0! #25 1! #30 0! $comment b0 \""
            + " $end #35 b1111 \" 1! #40 0! #45 1! b10 \" #50 0!";
    TakenSignal taken = vcd("", changes, options);
    assertArrayEquals(Tables.numbers(values), Tables.samples(taken));
    assertEquals(rate, taken.signal().rate().orElseThrow(), 1e-3);
  }

  @Test
  void aRealIsInVoltsAndItsLastValueCounts() throws IOException {
    assertArrayEquals(
        Tables.numbers("0.5 0.5 -0.25"),
        Tables.samples(vcd("$var real 64 # video $end~", "#0 r0.5 # #20 r-2.5e-1 #", "RATE=1e8")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                        | #0 b1 " 1!                                  | ''        | --codes video=u4
          $var reg 8 % sum $end     | #0 b1 " 1!                                  | CODES=u4  | tb.dac, tb.sum could each be the signal
          $var reg 1 % clk2 $end    | #0 b1 " 1!                                  | CODES=u4  | --clock
          ''                        | #0 b1 " 1!                                  | CODES=u8  | has only 4 bits
          ''                        | #0 b1 " 1!                                  | CODES=u4 COLUMN=y | no signal 'y'
          ''                        | #0 b1 " 1! #5 0! bx " #10 1! #15 0! b1 " #20 1! | CODES=u4 | unknown bits at 10 ns
          ''                        | #0 b1 " 1! #50 0! #100 1! #150 0! #200 1! #250 0! #900 1! | CODES=u4 | is uneven at 900 ns
          ''                        | #0 b1 " 1! #5 0! b0 " #10 1! b1 " #15 0! b0 " #20 1! b1 " | CODES=u4 | changes faster
          ''                        | #0 b1 " 1! #5 0! #4 1!                      | CODES=u4  | is before 5
          ''                        | #0 b1 " 1! #5 0! #10 1! b10                 | CODES=u4  | middle of a change
          """)
  void aDumpThatIsUnclear(String more, String changes, String options, String cause) {
    String refusal =
        Tables.wordsOf(
            assertThrows(
                IOException.class, () -> Tables.samples(vcd(more + "~", changes, options))));
    assertTrue(refusal.contains(cause), refusal);
  }
}
