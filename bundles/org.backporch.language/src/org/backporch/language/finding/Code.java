package org.backporch.language.finding;

import java.util.Locale;

/** The built-in finding codes. Scripts depend on their spelling. */
public enum Code {
  SYNTAX("The text does not follow the grammar."),
  UNKNOWN_NAME("A name, parameter, channel or type is not declared."),
  UNKNOWN_UNIT("A number is followed by something that is no unit."),
  DUPLICATE_NAME("A name is declared twice, or comes from two imports."),
  IMPORT_NOT_FOUND("An imported file or library module cannot be read."),
  IMPORT_CYCLE("Files import each other."),
  RECURSIVE_BLOCK("A block, function or raster contains itself."),
  LIMIT_EXCEEDED("The model is larger or deeper than the compiler accepts."),
  UNIT_MISMATCH("Two quantities differ in dimension, or one has the wrong one."),
  TYPE_MISMATCH("A channel of one kind stands where another is needed."),
  BAD_ARGUMENT("An argument is missing, repeated, surplus or out of range."),
  NO_RASTER("Lines, fields or a raster figure are used where no raster gives them."),
  UNCONNECTED_CHANNEL("Nothing drives a channel or a block's input."),
  DOUBLY_DRIVEN_CHANNEL("Two things drive one channel."),
  LOOP_WITHOUT_DELAY("A feedback loop holds neither a delay nor a state."),
  ABOVE_NYQUIST("A carrier, clock or filter lies at or above half the sample rate."),
  REQUIREMENT_FAILED("A `require` without a code of its own does not hold."),
  NOT_ANALYSABLE(
      "A rule cannot be decided from the circuit as wired. Of a loop's stability, it is a note."),
  TOLERANCE_UNDECIDED(
      Severity.WARNING,
      "An invariant is neither proved nor refuted over the parameters' tolerances."),
  TOLERANCE_AMBIGUOUS(
      Severity.WARNING,
      "A constant's tolerance is the error allowed in a `require`, and a range elsewhere."),
  NO_RECOVERY(
      "From some start state, or after one lost or extra pulse, switch logic is not back in step in"
          + " time."),
  EXTENSION_MISSING("A model declares a rule or a measure that no installed extension provides."),
  OTHER_VALIDATOR("Another tool's EMF validator has something to say."),
  UNUSED_WAIVER(Severity.WARNING, "A waiver matches no finding."),
  EXPECTATION_FAILED("A signal fails an `expect` that has no code of its own."),
  NOT_MEASURED(
      Severity.WARNING,
      "A signal ended before some expectations could be measured. If none could be, it is an"
          + " error."),
  CONTROL_PERIOD_OUTSIDE_BLANKING("A control period reaches outside field blanking."),
  CONTROL_PERIOD_IN_SYNC("A control period overlaps the field sync block, or comes before it."),
  CONTROL_PERIOD_FOLLOWS_SYNC(
      Severity.WARNING, "A control period starts less than a line after the field sync block."),
  CONTROL_PERIOD_TOO_SHORT(
      "The control period never comes, stops for good, or ends before the corrector's integrator"
          + " has acted."),
  IDENTIFICATION_IN_LINE_BLANKING("An identification signal reaches into line blanking."),
  IDENTIFICATION_POLARITY(
      "The two identification signals do not differ in sign, or stop for good."),
  IDENTIFICATION_DEVIATION("An identification plateau lies beyond the deviation limits."),
  SWITCH_ALTERNATION(
      "The transmit switch misses or adds a change between a control period and the field blanking"
          + " before the next."),
  CORRECTION_PARITY("A phase correction adds or removes an even number of pulses."),
  CORRECTOR_THRESHOLD(
      "A corrector's threshold is not between the largest picture value and the witness."),
  DELAY_NOT_ONE_LINE("The receiver's memory does not delay by one line."),
  NOT_LINEAR("A linear analysis was asked of a path that is not linear."),
  TAP_SPACING(
      "The outer taps are not NT/2 apart for a whole N above 1. For N above 5 it is a warning."),
  BANDWIDTH_TAPS("A bandwidth tap does not lie between the outer taps."),
  TAP_SYMMETRY(
      Severity.WARNING,
      "Taps are not symmetric, so phase is not linear, and preshoot and overshoot differ."),
  DC_GAIN("The peaking signal passes DC, so brightness would follow the peaking."),
  DELAY_MISMATCH("Luminance and chrominance are delayed differently."),
  CONTROL_DIRECTION("A gain does not fall as the burst rises."),
  DETECTOR_BEHIND_CONTROL("A detector is fed from behind a closed gain-control loop."),
  LINE_LOCK(
      "The wanted carrier is not a lock frequency of the trains as wired, or the loop is open,"
          + " unstable or never pulls in."),
  PULL_RANGE(
      "A crystal's pull range holds no lock frequency, several, or only another than the wanted"
          + " one."),
  TRAIN_TOO_LONG("A reference train lasts a line or more."),
  CARRIER_RATIO(
      "The FM carrier is not one constant whole multiple, 2 or more, of the chroma carrier."),
  BAND_OVERLAP(
      "The chroma band does not lie between zero and the lowest first-order luminance sideband."),
  DIVIDER_MISMATCH(
      "The played-back subcarrier is not the standard one, as when recorder and player divide"
          + " differently."),
  DISTURBING_PRODUCT(
      Severity.WARNING,
      "The medium makes a mixing product that falls in the luminance or chroma band."),
  PULSE_TOO_LONG("A fixed pulse is not shorter than the closest two edges."),
  SHUTTER_PHASE_STEP("The shutter's phase does not advance 120° in each field."),
  SHUTTER_DUTY(
      "The beam is not on for half of the time with three colours, or two thirds with two."),
  SHUTTER_LINE_LOCK("The shutter's frequency is not a whole multiple of the line rate."),
  CELL_UNREAD("Some cells of the target are not read within three fields."),
  OUT_OF_STEP("A switch does not turn with the colour wheel."),
  CONVERTER_DELAY("The converter's delays are not 2τ and τ."),
  DIVIDER_CHAIN("The divider chain does not give the raster's line and field rates."),
  ONLY_TESTED(Severity.INFO, "An invariant held as far as it was tested, but is not proved."),
  NOT_PROVED("Under `--strict`, an invariant is not proved."),
  ASSUMPTION_FALSE(
      "A channel does not do what an `assume` says of it. For an operating point, state the true"
          + " test with `testedBy`."),
  UNSTABLE_LOOP("A linear feedback loop grows without bound."),
  NOTHING_TO_TEST(Severity.WARNING, "A system's suite has no test."),
  IDENTIFICATION_OUTSIDE_PERIOD("An identification signal is sent outside the control period.");

  private final Severity severity;
  private final String meaning;

  Code(String meaning) {
    this(Severity.ERROR, meaning);
  }

  Code(Severity severity, String meaning) {
    this.severity = severity;
    this.meaning = meaning;
  }

  public Severity severity() {
    return severity;
  }

  public String meaning() {
    return meaning;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
