package io.gcas.explorer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;

/** A schedule's choices as text: {@code 0x5,1x3,stop1,0x9} is five steps of thread 0, and so on. */
final class Trace {
  private static final String STOP = "stop";

  private Trace() {}

  static String format(List<Integer> choices) {
    StringJoiner text = new StringJoiner(",");
    int start = 0;
    for (int end = 1; end <= choices.size(); end++) {
      int choice = choices.get(start);
      if (end == choices.size() || choices.get(end) != choice) {
        text.add(choice < 0 ? STOP + Schedule.stop(choice) : choice + "x" + (end - start));
        start = end;
      }
    }
    return text.toString();
  }

  /** Follows the text for as long as it fits the code, and then runs threads in order. */
  static Schedule parse(String text) {
    List<Integer> choices = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      if (item.startsWith(STOP)) {
        choices.add(Schedule.stop(Integer.parseInt(item.substring(STOP.length()))));
      } else {
        String[] run = item.split("x", -1);
        choices.addAll(Collections.nCopies(Integer.parseInt(run[1]), Integer.parseInt(run[0])));
      }
    }
    Iterator<Integer> rest = choices.iterator();
    return view -> {
      int choice = rest.hasNext() ? rest.next() : view.firstLive();
      return view.isLive(choice < 0 ? Schedule.stop(choice) : choice) ? choice : view.firstLive();
    };
  }
}
