package io.visfit.cli;

import io.visfit.model.Models;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "jar", description = "Prints the path of visfit's jar, for javac and spark-submit.")
final class JarCommand implements Runnable {
  @Spec CommandSpec command;

  @Override
  public void run() {
    command.commandLine().getOut().println(Models.home(Main.class).orElseThrow());
  }
}
