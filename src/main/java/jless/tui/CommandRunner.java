package jless.tui;

/** Runs a command line, as typed at the prompt or bound to a key. */
public interface CommandRunner {
  /** {@code count} is the number typed before the key, or 0. */
  void run(Session session, String line, long count);
}
