package org.backporch.operations.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.backporch.language.finding.Finding;
import org.backporch.operations.CheckRequest;
import org.backporch.operations.Feed;
import org.backporch.operations.GenerateRequest;
import org.backporch.operations.Length;
import org.backporch.operations.ModelRejected;
import org.backporch.operations.Observer;
import org.backporch.operations.Operations;
import org.backporch.operations.ReportRequest;
import org.backporch.operations.RunRequest;
import org.backporch.operations.SweepRequest;
import org.backporch.operations.SystemChoice;
import org.backporch.operations.TestRequest;
import org.backporch.operations.VectorsRequest;
import org.backporch.runtime.job.JobException;
import org.backporch.testing.Models;
import org.example.caller.EchoExample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** What callers other than the command line rely on. */
class OperationsTest {
  private static final String ECHO =
      """
      import "gap.porch"
      system S {
        param share = 0.5 ± 10 %
        input v : voltage
        output y = share * (v + delay(v, gap))
        require gap <= 1 us
      }
      """;

  @TempDir private Path folder;

  private Operations operations(String gap) {
    return new Operations()
        .withCache(folder.resolve("cache"))
        .withUnsaved(folder.resolve("s.porch"), ECHO)
        .withUnsaved(folder.resolve("gap.porch"), "const gap = " + gap);
  }

  private SystemChoice system() {
    return SystemChoice.in(folder.resolve("s.porch"));
  }

  private RunRequest impulse(long samples) {
    return RunRequest.of(system(), Feed.NONE.with("v", "@impulse").lasting(Length.samples(samples)))
        .writing("y", folder.resolve("y.f32"));
  }

  /** The impulse is 0.25 V. At 16 MHz, 250 ns are four samples. */
  @Test
  void theManualsExampleRuns() throws IOException {
    String source =
        Files.readString(
            Models.ROOT.resolve(
                "examples/org.example.caller/src/org/example/caller/EchoExample.java"));
    assertTrue(
        Files.readString(Models.ROOT.resolve("docs/java.md"))
            .contains(source.substring(source.indexOf("import "))));
    Path table = folder.resolve("echo.csv");
    EchoExample.main(new String[] {table.toString()});
    assertEquals(
        List.of(0.125, 0.0, 0.0, 0.0, 0.125, 0.0, 0.0, 0.0),
        Files.readAllLines(table).stream()
            .skip(1)
            .map(row -> Double.valueOf(row.substring(row.indexOf(',') + 1)))
            .toList());
  }

  @Test
  void unsavedTextStandsForItsFileInEveryOperation() throws IOException {
    Files.writeString(folder.resolve("gap.porch"), "const gap = 5 us");
    Operations operations = operations("250 ns");
    assertTrue(operations.check(CheckRequest.of(system().file())).passed());
    assertEquals(8, operations.run(impulse(8)).samples());
    assertTrue(operations.test(TestRequest.of(system())).passed());
    assertEquals(
        List.of(0.45, 0.475, 0.5, 0.525, 0.55),
        operations.sweep(SweepRequest.of(system())).rows().stream()
            .map(row -> row.values().get("share").toDouble())
            .toList());
    assertTrue(
        operations
            .generate(GenerateRequest.of(system(), folder.resolve("project")))
            .files()
            .containsKey("pom.xml"));
    assertEquals(
        4096, operations.vectors(VectorsRequest.of(system(), folder.resolve("vectors"))).samples());
    assertTrue(operations.report(ReportRequest.of(system())).passed());
    assertFalse(Files.exists(system().file()));
  }

  @Test
  void aCachedRunDoesNotHideUnsavedText() throws IOException {
    Files.writeString(system().file(), ECHO);
    Files.writeString(folder.resolve("gap.porch"), "const gap = 250 ns");
    new Operations().withCache(folder.resolve("cache")).run(impulse(8));
    ModelRejected rejected =
        assertThrows(ModelRejected.class, () -> operations("5 us").run(impulse(8)));
    assertEquals(
        List.of("requirement-failed"), rejected.findings().stream().map(Finding::code).toList());
  }

  @Test
  void aCancelledRunStopsAndWritesNothing() {
    List<Double> shares = new ArrayList<>();
    Observer impatient =
        new Observer() {
          @Override
          public void worked(String step, double share) {
            shares.add(share);
          }

          @Override
          public boolean isCancelled() {
            return shares.stream().anyMatch(share -> share >= 0.5);
          }
        };
    assertThrows(
        CancellationException.class,
        () -> operations("250 ns").withObserver(impatient).run(impulse(1 << 20)));
    assertEquals(0.5, shares.get(shares.size() - 1));
    assertFalse(Files.exists(folder.resolve("y.f32")));
  }

  @Test
  void aCheckCanBeCancelledWithinOneFile() {
    AtomicBoolean askedBefore = new AtomicBoolean();
    List<Double> shares = new ArrayList<>();
    Observer soonTired =
        new Observer() {
          @Override
          public void worked(String step, double share) {
            shares.add(share);
          }

          @Override
          public boolean isCancelled() {
            return askedBefore.getAndSet(true);
          }
        };
    assertThrows(
        CancellationException.class,
        () -> operations("250 ns").withObserver(soonTired).check(CheckRequest.of(system().file())));
    assertEquals(List.of(0.0), shares);
  }

  @Test
  void onlyTheCommandLinesWordingNamesAnOption() {
    Operations operations = operations("250 ns");
    Map<String, Executable> byOption =
        Map.of(
            "--set", () -> operations.run(RunRequest.of(system().with("shore", "1"), Feed.NONE)),
            "--in",
                () -> operations.run(RunRequest.of(system(), Feed.NONE.lasting(Length.samples(1)))),
            "--samples", () -> Length.samples(0),
            "--vary", () -> new SweepRequest.Range("share", "0", "1", 0),
            "--shard", () -> new SweepRequest.Shard(0, 0));
    byOption.forEach(
        (option, request) -> {
          JobException refused = assertThrows(JobException.class, request);
          assertFalse(refused.getMessage().contains("--"), refused::getMessage);
          assertTrue(refused.withOptions().contains(option), refused::withOptions);
        });
    assertThrows(
        JobException.class,
        () -> new TestRequest(CheckRequest.of(system().file()), Optional.empty(), -1, 1));
  }

  @Test
  void aFolderHoldsItsUnsavedFiles() {
    Operations operations =
        new Operations().withUnsaved(folder.resolve("new.porch"), "system N { require 2 < 1 }");
    assertFalse(operations.check(CheckRequest.of(folder)).passed());
  }

  /** Between two proofs it is asked only a few times. */
  @Test
  void aProofCanBeCancelledInTheMiddleOfItsSearch() {
    AtomicInteger asked = new AtomicInteger();
    Observer impatient =
        new Observer() {
          private boolean proving;

          @Override
          public void worked(String step, double share) {
            proving = step.equals("proving");
            assertFalse(proving && share > 0);
          }

          @Override
          public boolean isCancelled() {
            return proving && asked.incrementAndGet() > 5;
          }
        };
    SystemChoice system = SystemChoice.in(Models.file("secam/1963/blocking.porch"));
    assertThrows(
        CancellationException.class, () -> new Operations().withObserver(impatient).prove(system));
  }

  @Test
  void aBadRequestIsRefusedInWords() {
    Operations operations = operations("250 ns");
    RunRequest misspelt = RunRequest.of(system().with("shore", "1"), Feed.NONE);
    assertTrue(
        assertThrows(JobException.class, () -> operations.run(misspelt))
            .getMessage()
            .contains("'share'"));
    RunRequest piped = RunRequest.of(system(), Feed.NONE.with("v", "-"));
    assertTrue(
        assertThrows(JobException.class, () -> operations.run(piped))
            .getMessage()
            .contains("console"));
  }
}
