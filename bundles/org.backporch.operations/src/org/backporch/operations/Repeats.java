package org.backporch.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.backporch.operations.signal.Profile;
import org.backporch.operations.survey.Survey;

/** Writes the command lines that repeat an inspection. */
record Repeats(List<Inspected> files, Survey survey, Profile profile) {
  /** The arguments of {@code conform}, and then those of {@code run}. */
  List<List<String>> of(SystemChoice encoder, StockModels models) {
    List<String> conform = line("conform", encoder, "--signal", survey.rate().hertz());
    if (profile == Profile.TELEVISION) {
      conform.addAll(List.of("--profile", "television"));
    }
    List<String> run = line("run", models.decoder(), "--in", models.decodingRate());
    run.addAll(List.of("--out", "picture=picture.png"));
    if (survey.scanned().lines() < 1.6 * survey.scanned().family().lines()
        || survey.scanned().fieldSyncs() == 0) {
      run.addAll(List.of("--rows", "picture=any"));
    }
    return List.of(List.copyOf(conform), List.copyOf(run));
  }

  private List<String> line(String command, SystemChoice model, String fileOption, double rate) {
    List<String> words =
        new ArrayList<>(List.of(command, model.file().toString().replace('\\', '/')));
    files.forEach(file -> words.addAll(file.arguments(fileOption, rate)));
    model.settings().forEach((name, value) -> words.addAll(List.of("--set", name + "=" + value)));
    if (files.get(0).recording().cut()) {
      words.addAll(List.of("--fields", Long.toString(Math.round(Description.fields(survey)))));
    }
    return words;
  }

  /** For a POSIX shell. */
  static String typed(List<String> arguments) {
    return "backporch "
        + arguments.stream()
            .map(
                word ->
                    word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
  }
}
