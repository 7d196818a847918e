package jless.source.yaml;

import java.util.ArrayDeque;
import java.util.Deque;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * Finds the comments in the text between the parser's events. The parser can report comments
 * itself, but it then refuses some valid documents.
 */
final class CommentReader {
  /**
   * A comment, with its {@code #}.
   *
   * @param trailing whether it is on the line of the key or value before it
   */
  record Comment(String text, long line, int column, boolean trailing) {}

  /** The comments that have been passed, for the caller to take. */
  final Deque<Comment> found = new ArrayDeque<>();

  private final DocumentText text;

  /** The line on which the last key, scalar or bracket ends. */
  private long contentLine;

  private long contentStart;
  private int contentColumn;
  private int beforeContent;

  CommentReader(DocumentText text) {
    this.text = text;
  }

  /** Moves past an event, and returns whether any text belongs to it. */
  boolean pass(Event event) {
    Mark start = event.getStartMark().orElseThrow();
    Mark end = event.getEndMark().orElseThrow();
    while (text.isBefore(start)) {
      passWord();
    }
    if (event instanceof ScalarEvent || event instanceof CollectionStartEvent) {
      while (text.isBefore(end) && isBeforeContent(text.peek())) {
        passWord();
      }
    }
    contentStart = text.offset();
    beforeContent = found.size();
    contentColumn = text.column();
    if (event instanceof ScalarEvent scalar && (scalar.isLiteral() || scalar.isFolded())) {
      contentLine = text.line();
      while (text.isBefore(end) && text.line() == contentLine) {
        passWord();
      }
      text.advanceTo(end);
      return true;
    }
    boolean hasText =
        switch (event.getEventId()) {
          case Scalar, Alias -> true;
          case MappingStart, SequenceStart -> ((CollectionStartEvent) event).isFlow();
          case MappingEnd, SequenceEnd -> start.getIndex() != end.getIndex();
          default -> false;
        };
    if (hasText) {
      text.advanceTo(end);
      contentLine = text.line();
    }
    return hasText;
  }

  /** The offset in the YAML of the last event's content, after its anchor and tag. */
  long contentStart() {
    return contentStart;
  }

  /** How many of the found comments come before the last event's content. */
  int beforeContent() {
    return beforeContent;
  }

  int contentColumn() {
    return contentColumn;
  }

  /**
   * How many of the found comments are the last lines of the block that has just ended. They are
   * indented at least to its column, and further than whatever comes next.
   */
  int endingBlock(int column) {
    int count = 0;
    for (Comment comment : found) {
      if (!comment.trailing() && (comment.column() < column || comment.column() <= contentColumn)) {
        break;
      }
      count++;
    }
    return count;
  }

  /** Says that the last value has no row, so that no comment may trail it. */
  void forgetContent() {
    contentLine = 0;
  }

  private static boolean isBeforeContent(int c) {
    return c == '&' || c == '!' || c == '#' || LineKind.isSpace(c) || LineKind.isBreak(c);
  }

  /** Passes a comment, a word that may hold a # (an anchor or a tag), or one character. */
  private void passWord() {
    int first = text.peek();
    if (first == '#') {
      int column = text.column();
      found.add(
          new Comment(text.takeRestOfLine(), text.line(), column, text.line() == contentLine));
      return;
    }
    boolean verbatimTag = false;
    do {
      verbatimTag |= text.peek() == '<';
      text.step();
    } while ((first == '&' || first == '!')
        && text.peek() > ' '
        && (verbatimTag || ",]}".indexOf(text.peek()) < 0));
  }
}
