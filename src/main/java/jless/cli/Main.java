package jless.cli;

import java.io.IOException;
import java.util.List;
import jless.cli.commands.Exit;
import jless.cli.commands.Host;
import jless.terminal.QuitSignal;
import jless.terminal.Tty;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws IOException {
    Host host = Host.real();
    // A failure on a background thread must neither print a stack trace nor leave the viewer hung.
    Thread.setDefaultUncaughtExceptionHandler(
        (_, failure) -> {
          Tty.closeAny();
          host.say(Cli.describeUnexpected(failure));
          System.exit(Exit.FAILED);
        });
    HeapTrimmer.start();
    QuitSignal.watch();
    String buildStep = System.getProperty("jless.build");
    exit(
        buildStep != null
            ? BuildSteps.run(buildStep, host)
            : new Cli(host).run(List.of(arguments)));
  }

  /**
   * {@code System.exit} first searches every jar for a logger, which takes 10 ms. That is worth it
   * only to run the shutdown hooks, and those are all the viewer's.
   */
  private static void exit(int code) {
    if (Tty.wasOpened()) {
      System.exit(code);
    }
    Runtime.getRuntime().halt(code);
  }
}
