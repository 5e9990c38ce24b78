package org.backporch.cli;

import java.util.List;
import org.backporch.language.finding.Finding;
import org.backporch.operations.Observer;
import org.backporch.operations.Operations;
import org.backporch.runtime.job.Console;

/** Shows on the console what an operation has to say on its way. */
class Terminal implements Observer {
  private final Console console;

  Terminal(Console console) {
    this.console = console;
  }

  final Operations operations() {
    return new Operations().withConsole(console).withObserver(this);
  }

  @Override
  public void found(List<Finding> findings) {
    console.err().print(TextFindings.render(findings));
  }

  @Override
  public void note(String text) {
    console.note(text);
  }
}
