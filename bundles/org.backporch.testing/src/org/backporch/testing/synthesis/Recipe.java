package org.backporch.testing.synthesis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that decides a signal and its file. Equal recipes give equal samples.
 *
 * @param seed for the noise, and the details of dropouts, wobble and the head switch
 */
public record Recipe(
    Variant variant,
    Scan scan,
    Card card,
    Capture capture,
    Storage storage,
    Optional<Defect> defect,
    long seed) {
  public Recipe {
    if (defect.isPresent() && !defect.get().fault().appliesTo(variant, card.pattern())) {
      throw new IllegalArgumentException(
          defect.get().fault() + " does not apply to " + variant + " with " + card.pattern());
    }
  }

  /** Four clean interlaced fields of 75 % bars from line 1, as volts at 13.5 MHz. */
  public static Recipe standard(Variant variant) {
    return new Recipe(
        variant,
        new Scan(variant.raster().lines() / 2.0, SyncStyle.STANDARD, SyncEdges.SHAPED),
        new Card(Pattern.BARS_75, 1),
        new Capture(13.5e6, 0, 4, OptionalDouble.empty(), false),
        new Storage.Volts(FileFormat.F32, 1, 0, false),
        Optional.empty(),
        0);
  }

  /** A random signal with no fault. */
  public static Recipe drawn(long seed) {
    return new Draw(seed).correct();
  }

  /** A random signal with one fault, of which each is as likely as any other. */
  public static Recipe drawnWithFault(long seed) {
    return new Draw(seed).faulty();
  }

  /** A random signal with this fault, at a random size. */
  public static Recipe drawnWithFault(long seed, Fault fault) {
    return new Draw(seed).faulty(fault);
  }

  /** A whole number makes the signal progressive. */
  public Recipe withLinesPerField(double lines) {
    return with(new Scan(lines, scan.style(), scan.edges()));
  }

  public Recipe withSync(SyncStyle style) {
    return with(new Scan(scan.linesPerField(), style, scan.edges()));
  }

  public Recipe withEdges(SyncEdges edges) {
    return with(new Scan(scan.linesPerField(), scan.style(), edges));
  }

  public Recipe withCard(Pattern pattern, double width) {
    return new Recipe(variant, scan, new Card(pattern, width), capture, storage, defect, seed);
  }

  public Recipe withRate(double rate) {
    return with(
        new Capture(
            rate, capture.start(), capture.fields(), capture.noise(), capture.headSwitch()));
  }

  /** Both are in fields. */
  public Recipe withSpan(double start, double length) {
    return with(new Capture(rate(), start, length, capture.noise(), capture.headSwitch()));
  }

  public Recipe withNoise(double decibelsBelowWhite) {
    OptionalDouble noise = OptionalDouble.of(decibelsBelowWhite);
    return with(
        new Capture(rate(), capture.start(), capture.fields(), noise, capture.headSwitch()));
  }

  public Recipe withHeadSwitch() {
    return with(new Capture(rate(), capture.start(), capture.fields(), capture.noise(), true));
  }

  public Recipe withStorage(Storage other) {
    return new Recipe(variant, scan, card, capture, other, defect, seed);
  }

  /** In place of any other fault, and of a size that the seed decides. */
  public Recipe withFault(Fault fault) {
    return withFault(fault, fault.drawSize(Chance.FAULT_SIZE.from(seed)));
  }

  /** In place of any other fault. */
  public Recipe withFault(Fault fault, double size) {
    Optional<Defect> only = Optional.of(new Defect(fault, size));
    return new Recipe(variant, scan, card, capture, storage, only, seed);
  }

  public Recipe withSeed(long other) {
    return new Recipe(variant, scan, card, capture, storage, defect, other);
  }

  private Recipe with(Scan other) {
    return new Recipe(variant, other, card, capture, storage, defect, seed);
  }

  private Recipe with(Capture other) {
    return new Recipe(variant, scan, card, other, storage, defect, seed);
  }

  public double rate() {
    return capture.rate();
  }

  public Optional<Fault> fault() {
    return defect.map(Defect::fault);
  }

  boolean has(Fault fault) {
    return defect.isPresent() && defect.get().fault() == fault;
  }

  double sizeOf(Fault fault, double otherwise) {
    return has(fault) ? defect.orElseThrow().size() : otherwise;
  }

  /** From left to right, as they would be with no fault. They are grey in monochrome. */
  public List<Bar> bars() {
    return card.bands().get(0).patches().stream().map(this::bar).toList();
  }

  private Bar bar(Card.Patch patch) {
    boolean grey = variant.system() == ColourSystem.MONOCHROME;
    Colour shown = grey ? Colour.grey(patch.colour().luma()) : patch.colour();
    return new Bar(
        patch.left(), patch.right(), code(shown.red()), code(shown.green()), code(shown.blue()));
  }

  private static int code(double level) {
    return (int) Math.round(255 * level);
  }

  /** The signal before it is stored: upright, at its true size, with blanking at zero. */
  public float[] volts() {
    return new Synthesiser(this).render();
  }

  /** Writes a new file, whose name says nothing of the signal. */
  public Path writeIn(Path folder) throws IOException {
    for (int number = 1; ; number++) {
      Path file = folder.resolve("signal-" + number + "." + storage.format().extension());
      if (!Files.exists(file)) {
        return Files.write(file, storage.encode(volts()));
      }
    }
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    text.append(
        String.format(
            Locale.ROOT,
            "%s, %.1f lines, %s sync with %s edges, %s %.0f %% wide, %.2f fields from %.2f"
                + " at %.6f MHz, %s",
            variant.label(),
            scan.linesPerField(),
            scan.style(),
            scan.edges(),
            card.pattern(),
            100 * card.width(),
            capture.fields(),
            capture.start(),
            rate() / 1e6,
            storage));
    text.append(storage.inverted() ? ", inverted" : "");
    capture
        .noise()
        .ifPresent(dB -> text.append(String.format(Locale.ROOT, ", noise -%.0f dB", dB)));
    text.append(capture.headSwitch() ? ", head switch" : "");
    defect.ifPresent(present -> text.append(", ").append(present));
    return text.append(", seed ").append(seed).toString();
  }
}
