package jless.source.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.base.Words;
import org.jspecify.annotations.Nullable;

/**
 * Joins the lines that a container runtime has split, for stdout and stderr apart. CRI tags a piece
 * with P, and Docker's json-file leaves out its final line break. The joined line has the first
 * piece's time. Pieces that nothing completes are passed on as they are.
 */
public final class SplitLines extends LineFilter {
  private static final String DOCKER_START = "{\"log\":\"";
  private static final String CRI_START = "0000-00-00T";

  private static final Pattern CRI =
      Pattern.compile("\\d{4}-\\S{14,40} (stdout|stderr) ([PF])\\S*( |$)");
  private static final Pattern DOCKER_END =
      Pattern.compile("\",\"stream\":\"(stdout|stderr)\",(\"attrs\":\\{.*},)?\"time\":\"[^\"]*\"}");

  /** Docker splits at 16 KiB. */
  private static final int DOCKER_PIECE = 1 << 14;

  /** So many shorter pieces show that some collector has merely stripped the line breaks. */
  private static final int MOST_SHORT_PIECES = 16;

  /** A line as it is written, and the part of it that is content. */
  @SuppressWarnings("ArrayRecordComponent") // Pieces are never compared.
  private record Piece(String stream, byte[] line, int from, int to) {}

  private final List<Piece> pieces = new ArrayList<>();
  private long heldBytes;
  private int shortPieces;

  public SplitLines(OutputStream sink) {
    super(sink);
  }

  /** Whether the first bytes of a file have a line of Docker's or CRI's. */
  public static boolean mayOccurIn(byte[] head) {
    for (int from = 0, to; from < head.length; from = to + 1) {
      to = Words.indexOf(head, from, head.length, '\n');
      boolean whole = to - from > CRI_START.length();
      if (whole && (startsLike(DOCKER_START, head, from, to) || criStart(head, from, to) != null)) {
        return true;
      }
    }
    return false;
  }

  /** Compares as many bytes as there are. A zero in the model stands for any digit. */
  private static boolean startsLike(String model, byte[] bytes, int from, int to) {
    for (int i = 0; i < Math.min(model.length(), to - from); i++) {
      byte c = bytes[from + i];
      if (model.charAt(i) != (c >= '0' && c <= '9' ? '0' : c)) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Matcher criStart(byte[] bytes, int from, int to) {
    if (!startsLike(CRI_START, bytes, from, to)) {
      return null;
    }
    Matcher start = CRI.matcher(new String(bytes, from, Math.min(to - from, 80), ISO_8859_1));
    return start.lookingAt() ? start : null;
  }

  @Override
  boolean mayChange(byte[] bytes, int from, int to) {
    return startsLike(DOCKER_START, bytes, from, to) || startsLike(CRI_START, bytes, from, to);
  }

  @Override
  boolean change(byte[] bytes, int from, int to) throws IOException {
    if (bytes[from] == '{') {
      return changeDocker(bytes, from, to);
    }
    Matcher start = criStart(bytes, from, to);
    if (start == null || (pieces.isEmpty() && start.group(2).equals("F"))) {
      return false;
    }
    return add(
        new Piece(
            "cri " + start.group(1), Arrays.copyOfRange(bytes, from, to), start.end(), to - from),
        start.group(2).equals("F"));
  }

  private boolean changeDocker(byte[] bytes, int from, int to) throws IOException {
    int end = from + DOCKER_START.length();
    boolean isLast = false;
    for (; end < to && bytes[end] != '"'; end += bytes[end] == '\\' ? 2 : 1) {
      isLast = bytes[end] == '\\' && end + 1 < to && bytes[end + 1] == 'n';
    }
    if (end >= to || (isLast && pieces.isEmpty())) {
      return false;
    }
    Matcher rest = DOCKER_END.matcher(new String(bytes, end, to - end, ISO_8859_1));
    boolean isShort = !isLast && end - from < DOCKER_PIECE;
    if (!rest.matches() || (isShort && ++shortPieces > MOST_SHORT_PIECES)) {
      shortPieces = Math.min(shortPieces, MOST_SHORT_PIECES);
      finish();
      return false;
    }
    return add(
        new Piece(
            rest.group(1), Arrays.copyOfRange(bytes, from, to), DOCKER_START.length(), end - from),
        isLast);
  }

  private boolean add(Piece piece, boolean isLast) throws IOException {
    pieces.add(piece);
    heldBytes += piece.line().length;
    if (isLast) {
      join(pieces.stream().filter(each -> each.stream().equals(piece.stream())).toList());
      pieces.removeIf(each -> each.stream().equals(piece.stream()));
      shortPieces = 0;
    } else if (heldBytes > LONGEST_LINE) {
      finish();
    }
    return true;
  }

  private void join(List<Piece> parts) throws IOException {
    Piece first = parts.getFirst();
    String start = new String(first.line(), 0, first.from(), ISO_8859_1);
    out.write(start.replaceFirst(" P(\\S*) ?$", " F$1 ").getBytes(ISO_8859_1));
    for (Piece part : parts) {
      out.write(part.line(), part.from(), part.to() - part.from());
      heldBytes -= part.line().length;
    }
    out.write(first.line(), first.to(), first.line().length - first.to());
    out.write('\n');
  }

  @Override
  void finish() throws IOException {
    for (Piece piece : pieces) {
      startLine();
      out.write(piece.line());
      out.write('\n');
    }
    pieces.clear();
    heldBytes = 0;
  }
}
