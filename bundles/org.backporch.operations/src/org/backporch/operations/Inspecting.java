package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.checks.TrustedSystem;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.conform.ConformanceRun;
import org.backporch.operations.diagnosis.Diagnosis;
import org.backporch.operations.survey.Recording;
import org.backporch.operations.survey.Survey;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Host;
import org.backporch.runtime.job.JobException;
import org.backporch.runtime.kernel.VectorSupport;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.Screen;

/** Carries out {@link Operations#inspect}. */
record Inspecting(InspectRequest request, Context context) {
  /** As a share of the luminance's length. */
  private static final double SHORTEST_CHROMA = 0.98;

  InspectResult run() {
    // The language takes longer to start than a file takes to survey.
    Aside<ModelFiles> library =
        new Aside<>(
            () -> {
              ModelFiles files = context.files();
              files.load(Path.of("@pal/encoder"));
              return files;
            });
    context.worked("surveying", 0);
    List<Binding> all =
        Stream.concat(Stream.of(request.video()), request.chroma().stream()).toList();
    Host host = context.host(all);
    Recording video = Recording.read(request.video(), all, host, request.fields());
    video
        .account()
        .ifPresent(words -> context.observer().note(request.video().file() + ": " + words));
    Optional<Recording> chroma =
        request.chroma().map(binding -> Recording.beside(video, binding, all, host));
    if (chroma
        .filter(colours -> colours.samples().length < SHORTEST_CHROMA * video.samples().length)
        .isPresent()) {
      throw new JobException(
          request.chroma().get().file()
              + " has "
              + chroma.get().samples().length
              + " samples, which is fewer than "
              + request.video().file()
              + " has");
    }
    Optional<Survey> found = Survey.of(video, chroma);
    if (found.isEmpty()) {
      return new InspectResult(
          request,
          Optional.empty(),
          Diagnosis.ofNoVideo(video.samples().length, request.profile()),
          context.guard());
    }
    Survey survey = found.get();
    List<Inspected> files =
        chroma
            .map(
                colours ->
                    List.of(
                        new Inspected("luma", video, survey.scale()),
                        new Inspected("chroma", colours, survey.scaleOf(colours))))
            .orElse(List.of(new Inspected("composite", video, survey.scale())));
    return judged(survey, files, library.get());
  }

  private InspectResult judged(Survey survey, List<Inspected> files, ModelFiles library) {
    StockModels models = new StockModels(survey, files.size() > 1);
    SystemChoice encoder = StockModels.with(models.encoder(), request.settings());
    if (!request.settings().isEmpty()) {
      // Our own settings need no check, but the user's do.
      Chosen.of(encoder, context);
    }
    VectorSupport.expect(0);
    context.worked("judging", 0);
    Feeder feeder = new Feeder(files, context);
    feeder.prepare(survey.rate().hertz(), models.sampleRate());
    Circuit section =
        circuitOf(encoder, library, TrustedSystem::conformance)
            .fedAt(files.stream().map(Inspected::channel).toList());
    Aside<ConformanceRun> measuring =
        new Aside<>(
            () -> {
              ConformanceRun run = new ConformanceRun(section, "composite", context::compile);
              feeder.feed(run.simulator(), survey.rate().hertz(), run::advance);
              run.finish();
              return run;
            });
    Optional<Frame> picture;
    ConformanceRun run;
    try {
      picture =
          !request.drawn()
              ? Optional.empty()
              : decoded(
                  circuitOf(models.decoder(), library, TrustedSystem::circuit),
                  feeder,
                  models.decodingRate());
    } finally {
      run = measuring.get();
    }
    Recording video = files.get(0).recording();
    Diagnosis diagnosis = Diagnosis.ofCorrected(run.details(), video, survey, request.profile());
    InspectResult.Judged judged =
        new InspectResult.Judged(
            survey,
            video,
            run,
            picture.map(frame -> atUsualSize(frame, survey)),
            new Repeats(files, survey, request.profile()).of(encoder, models));
    return new InspectResult(request, Optional.of(judged), diagnosis, context.guard());
  }

  private Circuit circuitOf(
      SystemChoice choice,
      ModelFiles library,
      java.util.function.Function<TrustedSystem, Optional<Circuit>> part) {
    return part.apply(
            TrustedSystem.in(library.load(choice.file()), new Settings(choice.settings())))
        .orElseThrow(
            () ->
                new JobException(
                    "the settings " + choice.settings() + " do not suit " + choice.file()));
  }

  private Optional<Frame> decoded(Circuit decoder, Feeder feeder, double rate) {
    Simulator simulator =
        context.compile(SimulatorSource.of(decoder, List.of("picture")).forShortRun()).start();
    feeder.feed(simulator, rate, simulator::advance);
    Screen screen = simulator.screens().get("picture");
    screen.finish();
    return screen.glimpse();
  }

  /** The rows of a progressive field are doubled, and any that it lacks are black. */
  private static Frame atUsualSize(Frame frame, Survey survey) {
    if (!survey.scanned().isProgressive()) {
      return frame;
    }
    int width = frame.width();
    Frame tall = new Frame(width, survey.scanned().family().rows());
    int top = (tall.height() - 2 * frame.height()) / 4 * 2;
    for (int colour = 0; colour < Frame.COLOURS; colour++) {
      for (int y = 0; y < 2 * frame.height(); y++) {
        System.arraycopy(
            frame.plane(colour), y / 2 * width, tall.plane(colour), (top + y) * width, width);
      }
    }
    return tall;
  }
}
