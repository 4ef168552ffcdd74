package io.gcas.explorer;

import static io.gcas.explorer.ExplorerTest.assertSound;

import io.gcas.rewriting.Parallel;
import io.gcas.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The shipped classes keep their guarantees under every schedule of some small scenarios. */
@Parallel
@Slow.Deeper
class ExhaustiveTest {
  private static Stream<Arguments> rows(String table) {
    return table.lines().map(line -> Arguments.of((Object[]) line.split(" *\\| ", -1)));
  }

  /** Each scenario with the preemptions of the slow profile. The usual build allows one fewer. */
  static Stream<Arguments> smallScenarios() {
    return rows(
        """
        varhandle CELL raise1!,read/set2,raise3!           | 3
        varhandle CELL claim1!/raise2,set0                 | 3
        offheap CELL claim1!/raise2,set0                   | 2
        offheap CELL set1,set0/set0,set1/read              | 2
        varhandle CELL raise1!^/set2,raise3!               | 2
        varhandle CELL raise1!/set2^,raise3!^              | 2
        offheap CELL claim1!^/raise2!^,set0                | 2
        varhandle CELL fail1!/raise2/set3                  | 2
        varhandle KEYED claim1!/claim2!                    | 3
        varhandle KEYED raise4/set2/raise3!                | 3
        varhandle KEYED set1!/raise2!/claim3,read          | 2
        varhandle PAIR raise2,read/raise1!,set3            | 3
        offheap CELL raise1!,read/set2,fail3!              | 2
        offheap KEYED claim1/set2,read/set3                | 3
        offheap KEYED set1,set2/read!,read                 | 3
        offheap KEYED set1!/raise2/read                    | 2
        offheap PAIR set1,raise3/raise2/read               | 3
        varhandle UNIVERSAL append1!/append2!              | 3
        varhandle UNIVERSAL append1!,append2/append3!      | 2
        varhandle UNIVERSAL append1!/append2,append3       | 3
        varhandle UNIVERSAL append1!/append2!,reset        | 2
        varhandle UNIVERSAL append1,reset/append2!,reset   | 2
        varhandle UNIVERSAL append1!/append2,reset/append3 | 2
        varhandle UNIVERSAL fail1!,read/append2,append3!   | 2
        varhandle UNIVERSAL append1!/append2!/append3      | 2
        varhandle UNIVERSAL append1*/append2*              | 3
        varhandle UNIVERSAL append1*,reset/append2,append3 | 2
        varhandle UNIVERSAL append1*/append2!/append3      | 2
        varhandle UNIVERSAL append1*/fail2*/append3*       | 2
        varhandle UNIVERSAL append1-~,append2~/append4~    | 2
        varhandle UNIVERSAL append1-=,append2=/append4     | 2
        varhandle UNIVERSAL append1*=,append3*=/append2#   | 2
        varhandle UNIVERSAL append1*=,append3*=/append2&   | 2
        varhandle UNIVERSAL append1*=,append3*=/take1?     | 2
        varhandle UNIVERSAL append1,append2!/await9?,await9? | 2
        varhandle BATCHED append1=,append2=/take1?         | 2
        varhandle UNIVERSAL append1*=,append4*=/append2/append3 | 2
        varhandle UNIVERSAL append1*~,append3*~/append2&    | 1
        varhandle UNIVERSAL append1!/append2^,append3^     | 2
        varhandle UNIVERSAL append1!^/append2!^            | 2
        varhandle UNIVERSAL meddle^/read                   | 1
        varhandle UNIVERSAL meddle/read                    | 1
        offheap UNIVERSAL append1!,read/append2            | 2
        offheap UNIVERSAL append1!/append2!/append3        | 1
        varhandle COPIED show1/show2                       | 3
        varhandle COPIED take1/append1                     | 2
        varhandle BATCHED append1/append2,append3          | 2
        varhandle BATCHED append1/fail2                    | 2
        varhandle UNIVERSAL append1*=,append3!=^/append2&  | 1
        varhandle BATCHED append1/fail2/append3            | 1
        varhandle BATCHED take1/take1/append1,append1      | 1
        varhandle UNIVERSAL await1/append1                 | 4
        varhandle UNIVERSAL await2/append1,append2!        | 2
        varhandle UNIVERSAL take1/take1/append1,append1    | 2
        varhandle UNIVERSAL take1?/await1/append1          | 2
        varhandle UNIVERSAL take1/interrupt0,append1       | 3
        varhandle UNIVERSAL await1?/await2?                | 2
        varhandle UNIVERSAL append1!,await9?/append3!      | 2
        varhandle UNIVERSAL await1/await1/append1          | 2
        varhandle UNIVERSAL await2/await1/interrupt0,append1 | 2
        varhandle UNIVERSAL await1/await2/await1/interrupt1,append1 | 1
        varhandle UNIVERSAL await1/await1/await1/append1   | 1
        varhandle UNIVERSAL await1&/await1&/await1&/append1 | 1
        varhandle UNIVERSAL await1/await1&/await1&/append1 | 1
        varhandle BATCHED take9?/read                      | 1
        offheap UNIVERSAL take1/append1                    | 2
        varhandle UNIVERSAL subscribe9/append1             | 3
        varhandle UNIVERSAL subscribe9/append1!/append2    | 2
        varhandle UNIVERSAL subscribe9/await1/append1      | 2
        varhandle UNIVERSAL subscribe9/cancel              | 3
        varhandle UNIVERSAL subscribe9,cancel/subscribe9,append1 | 3
        varhandle UNIVERSAL subscribe1/append1,request1    | 3
        varhandle UNIVERSAL subscribe1-/append1,request1   | 2
        varhandle UNIVERSAL subscribe9-/append1,reset      | 2
        varhandle UNIVERSAL watch-/append1,reset           | 2
        varhandle UNIVERSAL watch-/watch-,append1          | 2
        varhandle UNIVERSAL watch,watch,watch/append1,cancel | 2
        varhandle UNIVERSAL poll2-/append1,append2         | 3
        varhandle UNIVERSAL poll1,poll2/append1/append2    | 2
        varhandle UNIVERSAL watch-,watch-,append1,shutdown- | 2
        varhandle UNIVERSAL watch-,watch-,append1,shutdown | 2
        varhandle UNIVERSAL watch-=,append1,append2,shutdown- | 3
        varhandle UNIVERSAL follow9-=,append1,append2,shutdown | 3
        varhandle UNIVERSAL follow9/append1,append2        | 3
        varhandle UNIVERSAL follow9-,append1/append2       | 2
        varhandle UNIVERSAL follow9,append1!/fail2!,append3 | 2
        varhandle UNIVERSAL follow9,append1,append2/follow9 | 2
        varhandle UNIVERSAL follow9,append1,cancel/follow9,append2 | 2
        varhandle UNIVERSAL follow1-,append1,append2/append3 | 2
        varhandle UNIVERSAL follow9,append1/await9?/append2 | 2
        """);
  }

  /** The slow build leaves out the scenarios that the usual one has taken to their limit. */
  static Stream<Arguments> searches() {
    return smallScenarios().filter(row -> !Slow.PROFILE || !row.get()[1].equals("1"));
  }

  @ParameterizedTest
  @MethodSource("searches")
  void everyScheduleUpToABound(String scenario, int preemptions) {
    int bound = Math.max(1, Slow.PROFILE ? preemptions : preemptions - 1);
    assertSound(scenario, new Explorer(Explorer.SHIPPED, scenario).exhaust(bound));
  }

  /** No guarantee rests on the {@code ContentionManager}. */
  @Test
  void aPolicyThatDoesNothingKeepsEveryGuarantee(@TempDir Path folder) throws IOException {
    Target.Factory library = Fault.NO_POLICY.seed(folder);
    for (Arguments row : searches().toList()) {
      String scenario = (String) row.get()[0];
      if (scenario.matches("varhandle (UNIVERSAL|COPIED|BATCHED) .*")) {
        int bound = Math.min(Slow.PROFILE ? 2 : 1, Integer.parseInt((String) row.get()[1]));
        assertSound("no policy, " + scenario, new Explorer(library, scenario).exhaust(bound));
      }
    }
    for (String rival : List.of("append%d", "append%d!")) {
      String siege = Scenarios.siege("varhandle UNIVERSAL", "append1", rival, 1);
      assertSound("no policy, against " + rival, new Explorer(library, siege).harass(4));
    }
  }
}
