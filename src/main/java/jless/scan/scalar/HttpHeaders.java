package jless.scan.scalar;

/** Recognises the lines that {@code curl -i} and {@code curl -v} print before a response's body. */
final class HttpHeaders {
  private final InputWindow in;

  HttpHeaders(InputWindow in) {
    this.in = in;
  }

  /** Whether a line such as {@code HTTP/2 200} starts here. */
  boolean isStatusLine(int start) {
    int p = afterMark(start);
    for (int i = 0; i < "HTTP/".length(); i++, p++) {
      if (in.at(p) != "HTTP/".charAt(i)) {
        return false;
      }
    }
    while (Tokens.isDigit(in.at(p)) || in.at(p) == '.') {
      p++;
    }
    return in.at(p) == ' ' && Tokens.isDigit(in.at(p + 1));
  }

  /** Whether a line such as {@code content-type: text/plain} starts here. */
  boolean isHeader(int start) {
    int name = afterMark(start);
    int p = name;
    while (Tokens.isWordPart(in.at(p)) || in.at(p) == '-') {
      p++;
    }
    return p > name && Character.isLetter(in.at(name)) && in.at(p) == ':' && in.at(p + 1) <= ' ';
  }

  private int afterMark(int start) {
    return in.at(start) == '<' && in.at(start + 1) == ' ' ? start + 2 : start;
  }
}
