package jless;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import jless.scan.page.Page;
import jless.tui.Session;
import jless.tui.pane.Pane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports run down the layers, and each library that needs taming has one importer. */
class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "cli",
          "tui",
          "config",
          "terminal",
          "view",
          "output",
          "diff",
          "query",
          "predicate",
          "jq",
          "search",
          "records",
          "json",
          "format",
          "document",
          "scan",
          "source",
          "base");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> location.contains("/classes/"))
          .importPackages("jless");

  @Test
  void noLayerKnowsOneAboveIt() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      String[] above =
          LAYERS.subList(0, layer).stream()
              .map(name -> "jless." + name + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("jless." + LAYERS.get(layer) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(PRODUCT);
    }
    assertThat(new File("src/main/java/jless").list()).containsExactlyInAnyOrderElementsOf(LAYERS);
  }

  @ParameterizedTest
  @CsvSource({
    "com.datadoghq, output",
    "com.dynatrace, diff",
    "com.github.difflib, diff",
    "com.googlecode.lanterna, terminal",
    "org.jcodings, jq",
    "org.joni, jq",
    "jregex, search",
    "org.snakeyaml, source"
  })
  void aLibraryHasOneImporter(String library, String layer) {
    noClasses()
        .that()
        .resideOutsideOfPackage("jless." + layer + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(PRODUCT);
  }

  @Test
  void noPackagesFormACycle() {
    SlicesRuleDefinition.slices().matching("jless.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void pagesAreUnknownAboveTheValueLayerExceptToTheSearchText() {
    noClasses()
        .that()
        .resideInAnyPackage(
            LAYERS.subList(0, LAYERS.indexOf("json")).stream()
                .map(name -> "jless." + name + "..")
                .toArray(String[]::new))
        .and()
        .resideOutsideOfPackage("jless.search.text")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Page.class)
        .check(PRODUCT);
  }

  @Test
  void thePartsOfAPaneKnowNeitherThePaneNorTheSession() {
    noClasses()
        .that()
        .resideInAPackage("jless.tui.pane")
        .and()
        .doNotBelongToAnyOf(Pane.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Pane.class, Session.class)
        .check(PRODUCT);
  }

  /**
   * Only these classes may reach the parts from which a second filter, loop or writer could be
   * built.
   */
  @ParameterizedTest
  @CsvSource({
    "jless.predicate.Condition, parse, RecordJudge SearchCommand",
    "jless.document.Selection, hides, ShownRecords Outline WindowSearcher PathCollector",
    "jless.json.ValueStream, <init>, InputLoop ValuePipe",
    "jless.records.redaction.Secrets, <init>, InputLoop Config",
    "jless.query.stage.Pipeline, <init>, StreamDriver IndexDriver",
    "jless.output.table.TableSink, <init>, OutputFormat SearchOutput"
  })
  void thePartsOfAQueryHaveFewUsers(String owner, String member, String homes) {
    Stream<String> callers =
        PRODUCT.get(owner).getAccessesToSelf().stream()
            .filter(access -> access.getTarget().getName().equals(member))
            .map(access -> access.getOriginOwner().getName().replaceAll(".*\\.|\\$.*", ""))
            .filter(caller -> !owner.endsWith("." + caller))
            .distinct();
    assertThat(callers).containsExactlyInAnyOrder(homes.split(" "));
  }
}
