package org.backporch.operations;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.backporch.checks.Verdict;
import org.backporch.generator.GeneratedFiles;
import org.backporch.language.extension.Extensions;
import org.backporch.language.finding.Spelling;
import org.backporch.operations.generators.JavaGenerator;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.job.JobException;

/** Carries out {@link Operations#generate}. */
final class Generating {
  private Generating() {}

  static Map<String, Generator> installed() {
    Map<String, Generator> byName = new TreeMap<>();
    for (Generator generator : Extensions.of(Generator.class, Generator.POINT)) {
      String type = generator.getClass().getName();
      if (!String.valueOf(generator.name()).matches("[a-z][a-z0-9-]*")) {
        throw new JobException(
            "the name of the generator " + type + " must be in lower case, with hyphens");
      }
      Generator rival = byName.put(generator.name(), generator);
      if (rival != null) {
        throw new JobException(
            "both "
                + rival.getClass().getName()
                + " and "
                + type
                + " provide the generator '"
                + generator.name()
                + "'; remove one of these extensions");
      }
    }
    return byName;
  }

  static GenerateResult run(GenerateRequest request, Context context) {
    Map<String, Generator> installed = installed();
    String name = request.generator();
    if (!installed.containsKey(name)) {
      throw new JobException(
          "there is no generator '" + name + "'" + Spelling.hintOrList(name, installed.keySet()));
    }
    Verdict system = Chosen.of(request.system(), context).verdict();
    context.worked("generating", 0);
    GenerateResult result = generated(installed.get(name), system, request.probes());
    context.worked("generating", 1);
    String list = GeneratedFiles.USUAL_LIST + (name.equals(GenerateRequest.JAVA) ? "" : "-" + name);
    try {
      new GeneratedFiles(result.files(), list).writeTo(request.folder(), context.guard());
    } catch (IOException failure) {
      throw new JobException(
          "cannot write to " + request.folder() + ": " + PendingFile.reason(failure));
    }
    return result;
  }

  /** A fault in an extension is not told as a fault of Backporch. */
  private static GenerateResult generated(
      Generator generator, Verdict system, List<String> probes) {
    try {
      return Objects.requireNonNull(generator.generate(system, probes), "it gave no result");
    } catch (RuntimeException | LinkageError | AssertionError fault) {
      if (fault instanceof JobException || generator instanceof JavaGenerator) {
        throw fault;
      }
      throw new JobException("the generator '" + generator.name() + "' failed with " + fault);
    }
  }
}
