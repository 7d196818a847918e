package jless.tui;

import static jless.tui.Command.onFocus;

import java.util.List;
import jless.config.Settings;
import jless.config.Statement;
import jless.view.Folding;
import jless.view.Mode;
import jless.view.Motions;
import jless.view.Scrolling;
import jless.view.Scrolling.Anchor;
import jless.view.Sideways;

/** The commands that move, scroll and fold. */
final class MoveCommands {
  static final List<Command> MOVING =
      List.of(
          onFocus("move-down", "Down N lines", c -> Motions.down(c.view(), c.times())),
          onFocus("move-up", "Up N lines", c -> Motions.up(c.view(), c.times())),
          onFocus("move-left", "Collapse, or go to the parent", c -> Motions.left(c.view())),
          onFocus("move-right", "Expand, or go to the first child", c -> Motions.right(c.view())),
          onFocus("move-to-parent", "To the parent", c -> Motions.parent(c.view())),
          onFocus("next-sibling", "Down N siblings", c -> Motions.nextSibling(c.view(), c.times())),
          onFocus(
              "previous-sibling",
              "Up N siblings",
              c -> Motions.previousSibling(c.view(), c.times())),
          onFocus("first-sibling", "To the first sibling", c -> Motions.firstSibling(c.view())),
          onFocus("last-sibling", "To the last sibling", c -> Motions.lastSibling(c.view())),
          onFocus(
              "next-depth-change",
              "Down to the Nth change of depth",
              c -> Motions.nextDepthChange(c.view(), c.times())),
          onFocus(
              "previous-depth-change",
              "Up to the Nth change of depth",
              c -> Motions.previousDepthChange(c.view(), c.times())),
          onFocus(
              "go-to-top",
              "To the first line, or as near line N as folds allow",
              c -> toLine(c, false)),
          onFocus(
              "go-to-bottom", "To the last line, or to line N, unfolding it", c -> toLine(c, true)),
          onFocus(
              "first-line", "To the first line", c -> c.pane().jump(() -> Motions.first(c.view()))),
          onFocus(
              "last-line", "To the last line", c -> c.pane().jump(() -> Motions.last(c.view()))),
          onFocus(
              "matching-bracket",
              "In line mode, to the other bracket",
              c -> Motions.matchingBracket(c.view())));

  static final List<Command> SCROLLING =
      List.of(
          onFocus("scroll-down", "Scroll down N lines", c -> Scrolling.down(c.view(), c.times())),
          onFocus("scroll-up", "Scroll up N lines", c -> Scrolling.up(c.view(), c.times())),
          onFocus(
              "half-page-down",
              "Down half a screen, or N lines from now on",
              c -> Scrolling.jump(c.view(), true, c.count())),
          onFocus(
              "half-page-up",
              "Up half a screen, or N lines from now on",
              c -> Scrolling.jump(c.view(), false, c.count())),
          onFocus("page-down", "Down N screens", c -> Scrolling.pageDown(c.view(), c.times())),
          onFocus("page-up", "Up N screens", c -> Scrolling.pageUp(c.view(), c.times())),
          onFocus(
              "focus-top", "Put the focus at the top", c -> Scrolling.place(c.view(), Anchor.TOP)),
          onFocus(
              "focus-center",
              "Put the focus in the middle",
              c -> Scrolling.place(c.view(), Anchor.CENTER)),
          onFocus(
              "focus-bottom",
              "Put the focus at the bottom",
              c -> Scrolling.place(c.view(), Anchor.BOTTOM)),
          onFocus(
              "scroll-right",
              "Scroll a long value on by N characters",
              c -> Sideways.scroll(c.view(), c.times())),
          onFocus(
              "scroll-left",
              "Scroll a long value back by N characters",
              c -> Sideways.scroll(c.view(), -c.times())),
          onFocus(
              "scroll-to-end",
              "Scroll a long value to its end, or back",
              c -> Sideways.toggleEnd(c.view())),
          onFocus(
              "indent-less",
              "Take away N levels of indentation",
              c -> Sideways.shiftIndentation(c.view(), -c.times())),
          onFocus(
              "indent-more",
              "Give back N levels of indentation",
              c -> Sideways.shiftIndentation(c.view(), c.times())));

  static final List<Command> FOLDING =
      List.of(
          onFocus("toggle-fold", "Collapse or expand", c -> Folding.toggle(c.view())),
          onFocus(
              "collapse-siblings",
              "Collapse the value and its siblings",
              c -> Folding.siblings(c.view(), true, false)),
          onFocus(
              "collapse-siblings-deep",
              "The same, and all inside them",
              c -> Folding.siblings(c.view(), true, true)),
          onFocus(
              "expand-siblings",
              "Expand the value and its siblings",
              c -> Folding.siblings(c.view(), false, false)),
          onFocus(
              "expand-siblings-deep",
              "The same, and all inside them",
              c -> Folding.siblings(c.view(), false, true)),
          Command.of("collapse-all", "Collapse everything", c -> Folding.toDepth(c.view(), 0)),
          Command.of(
              "expand-all", "Expand everything", c -> Folding.toDepth(c.view(), Integer.MAX_VALUE)),
          new Command(
              "depth",
              "N",
              "Show N levels",
              c ->
                  Folding.toDepth(
                      c.view(), Settings.wholeNumber(c.required("a number of levels")))),
          Command.of(
              "toggle-mode",
              "Switch between data mode and line mode",
              c -> Folding.setMode(c.view(), c.view().mode() == Mode.DATA ? Mode.LINE : Mode.DATA)),
          Command.of(
              "toggle-log",
              "Switch log mode, a line for each record, on or off",
              c -> Folding.setMode(c.view(), c.view().mode() == Mode.LOG ? Mode.DATA : Mode.LOG)),
          Command.of(
              "toggle-wrap",
              "Switch the wrapping of long strings on or off",
              c -> c.session().configure(Statement.of("set wrap!"))));

  private MoveCommands() {}

  private static void toLine(Call call, boolean bottom) {
    call.pane()
        .jump(
            () -> {
              if (call.count() > 0) {
                Motions.toRow(call.view(), call.count() - 1, bottom);
              } else if (bottom) {
                Motions.last(call.view());
              } else {
                Motions.first(call.view());
              }
            });
  }
}
