package org.backporch.operations;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.backporch.operations.diagnosis.Digits;
import org.backporch.operations.signal.ColourSystem;
import org.backporch.operations.survey.Card;
import org.backporch.operations.survey.Family;
import org.backporch.operations.survey.Survey;
import org.backporch.operations.survey.Variant;

/** Chooses the built-in models that suit a surveyed signal, and their settings. */
record StockModels(Survey survey, boolean separate) {
  /** A burst lock follows less than this by itself. */
  private static final double MOST_WOBBLE = 80e-6;

  /** In hertz. Further off, a decoder is told a rate at which the subcarrier is right. */
  private static final double MOST_OFF = 250;

  private static final double SECAM_MOST_OFF = 10e3;

  private static final Map<String, String> USUAL_BARS =
      Map.of("barLevel", "75%", "barWhite", "100%", "barCount", "8");

  private boolean isGrey() {
    // Chroma that has a file of its own is meant to be there.
    return survey.variant().isEmpty() && !separate || survey.isUndersampled();
  }

  /** Of the models. Those of PAL and NTSC serve for a grey signal too. */
  private ColourSystem system() {
    return survey
        .variant()
        .filter(any -> !isGrey())
        .map(Variant::system)
        .orElse(survey.scanned().family() == Family.FIFTY ? ColourSystem.PAL : ColourSystem.NTSC);
  }

  private SystemChoice model(String name) {
    SystemChoice choice =
        SystemChoice.in(Path.of("@" + system().toString().toLowerCase(Locale.ROOT) + "/" + name));
    Survey.Scanned scanned = survey.scanned();
    int lines =
        scanned.isProgressive()
            ? (int) scanned.linesPerField().getAsDouble()
            : scanned.family().lines();
    choice =
        withIf(
            choice,
            lines != (system() == ColourSystem.NTSC ? Family.SIXTY : Family.FIFTY).lines(),
            "lines",
            lines);
    choice =
        withIf(
            choice,
            system() != ColourSystem.SECAM
                && scanned.family() == Family.SIXTY
                && !survey.picture().setUp(),
            "setUp",
            false);
    choice = withIf(choice, survey.picture().metric() && !isGrey(), "metric", true);
    Optional<Variant> unusual =
        survey.variant().filter(Set.of(Variant.PAL_N, Variant.PAL_60, Variant.NTSC_443)::contains);
    choice =
        withIf(
            choice,
            unusual.isPresent() && !isGrey(),
            "subcarrier",
            Digits.exact(unusual.map(Variant::subcarrier).orElse(0.0) / 1e6, 9) + "MHz");
    choice = withIf(choice, isGrey(), "monochrome", true);
    return withIf(
        choice, scanned.firstLine().isPresent(), "firstLine", scanned.firstLine().orElse(0));
  }

  private static SystemChoice withIf(
      SystemChoice choice, boolean wanted, String parameter, Object value) {
    return wanted ? choice.with(parameter, value.toString()) : choice;
  }

  /** The one whose conformance section judges it. */
  SystemChoice encoder() {
    return with(
        model("encoder"), survey.picture().card().map(StockModels::settingsOf).orElse(Map.of()));
  }

  static SystemChoice with(SystemChoice choice, Map<String, String> settings) {
    Map<String, String> all = new LinkedHashMap<>(choice.settings());
    all.putAll(settings);
    return new SystemChoice(choice.file(), choice.name(), all, choice.force());
  }

  /** Those that make a stock section judge these bars. */
  static Map<String, String> settingsOf(Card card) {
    Map<String, String> settings = new LinkedHashMap<>(Map.of("bars", "true"));
    settings.put("barLevel", card.level() + "%");
    settings.put("barWhite", card.white() + "%");
    settings.put("barCount", Integer.toString(card.count()));
    settings.entrySet().removeAll(USUAL_BARS.entrySet());
    if (!card.fullWidth()) {
      settings.put("barStart", String.format(Locale.ROOT, "%.1fus", card.start()));
      settings.put("barWidth", String.format(Locale.ROOT, "%.2fus", card.width()));
    }
    return settings;
  }

  /** That of the models, in hertz. A wrong guess costs only time. */
  double sampleRate() {
    return system() == ColourSystem.NTSC ? 13.5e6 : 16e6;
  }

  SystemChoice decoder() {
    boolean secam = system() == ColourSystem.SECAM;
    SystemChoice choice = model(separate ? "s-video" : secam ? "porch-receiver" : "decoder");
    // With no field sync the picture rolls, as on a set.
    choice =
        withIf(
            choice,
            survey.scanned().fieldSyncs() == 0 && survey.scanned().firstLine().isEmpty(),
            "firstLine",
            1);
    choice = withIf(choice, !separate && survey.picture().coarse(), "gainControl", false);
    return withIf(
        choice, !secam && !isGrey() && survey.scanned().wobble() > MOST_WOBBLE, "timeBase", true);
  }

  /** The picture shows what the signal holds, even where a set could not. */
  double decodingRate() {
    double rate = survey.rate().hertz();
    return survey
        .variant()
        .filter(any -> !survey.isUndersampled())
        .map(
            variant -> {
              double found = survey.subcarrier().orElseThrow();
              double off = Math.abs(found - variant.subcarrier());
              return off > (variant == Variant.SECAM ? SECAM_MOST_OFF : MOST_OFF)
                      && off < found / 30
                  ? Math.rint(rate * variant.subcarrier() / found)
                  : rate;
            })
        .orElse(rate);
  }
}
