package jless.tui.commands;

import java.util.function.UnaryOperator;
import jless.config.Settings;
import jless.config.Statement;
import jless.view.Folding;
import jless.view.Mode;
import jless.view.Motions;
import jless.view.Scrolling;
import jless.view.Scrolling.Anchor;
import jless.view.Sideways;
import jless.view.View;

/** The commands that move, scroll and fold. */
final class MoveCommands {

  private MoveCommands() {}

  static void addMoving(CommandTable table) {
    table.heading("Moving");
    table.motion("move-down", "Down N lines", Motions::down);
    table.motion("enter", "The same; in a table, open the cell in the tree", Motions::down);
    table.motion("move-up", "Up N lines", Motions::up);
    table.step("move-left", "Collapse, or go to the parent", Motions::left);
    table.step("move-right", "Expand, or go to the first child", Motions::right);
    table.step("move-to-parent", "To the parent", Motions::parent);
    table.motion("next-sibling", "Down N siblings", Motions::nextSibling);
    table.motion("previous-sibling", "Up N siblings", Motions::previousSibling);
    table.step("first-sibling", "To the first sibling", Motions::firstSibling);
    table.step("last-sibling", "To the last sibling", Motions::lastSibling);
    table.motion("next-depth-change", "Down to the Nth change of depth", Motions::nextDepthChange);
    table.motion(
        "previous-depth-change", "Up to the Nth change of depth", Motions::previousDepthChange);
    table.onFocus(
        "go-to-top", "To the first line, or as near line N as folds allow", c -> toLine(c, false));
    table.onFocus(
        "go-to-bottom", "To the last line, or to line N, unfolding it", c -> toLine(c, true));
    table.onFocus(
        "first-line", "To the first line", c -> c.session().jump(Motions::first, () -> {}));
    table.onFocus("last-line", "To the last line", c -> c.session().jump(Motions::last, () -> {}));
    table.step("matching-bracket", "In line mode, to the other bracket", Motions::matchingBracket);
  }

  static void addScrolling(CommandTable table) {
    table.heading("Scrolling");
    table.motion("scroll-down", "Scroll down N lines", Scrolling::down);
    table.motion("scroll-up", "Scroll up N lines", Scrolling::up);
    table.onFocus(
        "half-page-down",
        "Down half a screen, or N lines from now on",
        c -> c.move(v -> Scrolling.jump(v, true, c.count())));
    table.onFocus(
        "half-page-up",
        "Up half a screen, or N lines from now on",
        c -> c.move(v -> Scrolling.jump(v, false, c.count())));
    table.motion("page-down", "Down N screens", Scrolling::pageDown);
    table.motion("page-up", "Up N screens", Scrolling::pageUp);
    table.step("focus-top", "Put the focus at the top", v -> Scrolling.place(v, Anchor.TOP));
    table.step(
        "focus-center", "Put the focus in the middle", v -> Scrolling.place(v, Anchor.CENTER));
    table.step(
        "focus-bottom", "Put the focus at the bottom", v -> Scrolling.place(v, Anchor.BOTTOM));
    table.motion("scroll-right", "Scroll a long value on by N characters", Sideways::scroll);
    table.motion(
        "scroll-left",
        "Scroll a long value back by N characters",
        (v, n) -> Sideways.scroll(v, -n));
    table.step("scroll-to-end", "Scroll a long value to its end, or back", Sideways::toggleEnd);
    table.motion(
        "indent-less",
        "Take away N levels of indentation",
        (v, n) -> Sideways.shiftIndentation(v, -n));
    table.motion("indent-more", "Give back N levels of indentation", Sideways::shiftIndentation);
  }

  static void addFolding(CommandTable table) {
    table.heading("Folding and modes");
    table.inTree(
        "toggle-fold",
        "Collapse or expand; fold a wrapped string to one line",
        // Plain text, such as the help, has nothing to fold, so the key pages as it does in less.
        call ->
            call.move(
                call.pane().isPlainText() ? view -> Scrolling.pageDown(view, 1) : Folding::toggle));
    table.step(
        "close-fold", "Collapse the value, or the container round it", v -> Folding.fold(v, true));
    table.step("open-fold", "Expand the value", v -> Folding.fold(v, false));
    table.step(
        "collapse-siblings",
        "Collapse the value and its siblings",
        v -> Folding.siblings(v, true, false));
    table.step(
        "collapse-siblings-deep",
        "The same, and all inside them",
        v -> Folding.siblings(v, true, true));
    table.step(
        "expand-siblings",
        "Expand the value and its siblings",
        v -> Folding.siblings(v, false, false));
    table.step(
        "expand-siblings-deep",
        "The same, and all inside them",
        v -> Folding.siblings(v, false, true));
    table.add(
        "collapse-all",
        "Collapse everything",
        c -> c.move(v -> Scrolling.fillScreen(Folding.toDepth(v, 0))));
    table.add(
        "expand-all", "Expand everything", c -> c.move(v -> Folding.toDepth(v, Integer.MAX_VALUE)));
    table.add(
        "depth N",
        "Show N levels",
        c ->
            c.move(
                v ->
                    Scrolling.fillScreen(
                        Folding.toDepth(
                            v, Settings.wholeNumber(c.required("a number of levels"))))));
    table.add(
        "toggle-mode",
        "Switch between data mode and line mode",
        c -> setMode(c, c.view().mode() == Mode.DATA ? Mode.LINE : Mode.DATA));
    table.add(
        "toggle-log",
        "Switch log mode, a line for each record, on or off",
        c -> setMode(c, c.view().mode() == Mode.LOG ? Mode.DATA : Mode.LOG));
    table.add(
        "toggle-wrap",
        "Switch the wrapping of long strings on or off",
        c -> c.session().configure(Statement.of("set wrap!")));
  }

  private static void setMode(Call call, Mode mode) {
    if (mode == Mode.LOG) {
      var _ = call.pane().query().records();
    }
    call.move(view -> Folding.setMode(view, mode));
  }

  private static void toLine(Call call, boolean bottom) {
    UnaryOperator<View> end = bottom ? Motions::last : Motions::first;
    call.session()
        .jump(call.count() > 0 ? v -> Motions.toRow(v, call.count() - 1, bottom) : end, () -> {});
  }
}
