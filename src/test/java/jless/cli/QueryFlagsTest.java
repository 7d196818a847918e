package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags that every reading command has. Inputs are written with ' for ". */
class QueryFlagsTest {
  private static final String PEOPLE =
      "[{'n':'ada','age':36,'at':{'city':'Rome'}},{'n':'bo','age':28},{'n':'cy','age':41}]";

  @TempDir private Path folder;

  private static Run run(String input, String words) {
    return Jless.given(input.replace('\'', '"')).run(words.replace('\'', '"').split(" "));
  }

  private static String out(String input, String words) {
    return run(input, words).out().replace('"', '\'').replace("\r", "").strip().replace('\n', ' ');
  }

  @Test
  void damageBeforeTheNamedRecordsIsReported() {
    Run run = run("{'a':{'x':1},'b' {'y':{'k':1}}}", "count --records=.b[] .k");
    assertThat(run.err()).contains("line 1, column 18", "--records: there is nothing at .b[*]");
  }

  @Test
  void aFieldThatOnlyOtherRecordsHaveIsNotSaidToBeInNone() {
    assertThat(run(PEOPLE, "--tail=1 --columns=at").err()).contains("no chosen record has .at");
  }

  @Test
  void skippedTextIsCountedInCompressedDataThatIsCutShort() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write("{\"a\":1}\nsome text\n{\"a\":2}\n".getBytes(UTF_8));
    }
    byte[] cut = Arrays.copyOf(bytes.toByteArray(), bytes.size() - 4);
    assertThat(Jless.given(cut).run("count", "a").err()).contains("text on 1 line", "cut short");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'a':1} {'a':2}                                    | 1 2 |
      [{'a':1},{'a':2}]                                  | 1 2 |
      {'level':'info','msg':'m','a':1,'x':[{'a':2}]}     | 1   |
      {'a':1,'b':[1,2]}                                  | 1   |
      {'p':[{'a':9}],'log':{'e':[{'a':1},{'a':2}]}}      | 1 2 | .log.e
      {'v':3,'packages':{'x':{'a':1},'y':{'a':2,'b':0}}} | 1 2 | .packages
      """)
  void oneRuleFindsTheRecords(String input, String values, String named) {
    assertThat(out(input, "get .a --take 9")).isEqualTo(values);
    String note = run(input, "get .a --take 9").err();
    if (named == null) {
      assertThat(note).isEmpty();
    } else {
      assertThat(note).contains(named).hasLineCount(1);
    }
  }

  @Test
  void withoutAChoiceAPathStartsAtTheTopLevelValue() {
    assertThat(out(PEOPLE, "get -r [1].n")).isEqualTo("bo");
    assertThat(out(PEOPLE, "jq length")).isEqualTo("3");
    assertThat(out(PEOPLE, "jq -r .n --where age>30")).isEqualTo("ada cy");
  }

  @Test
  void recordsCanBeNamedAcrossTheirParents() {
    String pods = "{'items':[{'cs':[{'w':1}]},{'cs':[{'w':2},{'w':3}]}]}";
    assertThat(out(pods, "get .w --records .items[].cs[]")).isEqualTo("1 2 3");
    assertThat(out(pods, "get .w --records .items[].cs")).isEqualTo("1 2 3");
    assertThat(run(pods, "get .w --records .itmes").err()).contains(".itmes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--take 1 --sort -age --tail 2 --where age<40",
        "--where age<40 --tail 2 --sort -age --take 1"
      })
  void theyApplyInOneOrder(String flags) {
    assertThat(out(PEOPLE, "get -r .n " + flags)).isEqualTo("ada");
  }

  @Test
  void aSortSeesTheResultsOfTheProgram() {
    assertThat(out(PEOPLE, "--output jsonl --sort -x --take 2 --jq {x:(0-.age)}"))
        .isEqualTo("{'x':-28} {'x':-36}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--where agee>1", "--sort agee", "--columns n,agee"})
  void aFieldThatNoRecordHasIsNamedWithTheNearest(String flags) {
    assertThat(run(PEOPLE, flags).err())
        .isEqualTo("jless: no record has .agee; the nearest is .age\n");
  }

  @Test
  void propertiesGoWhereverAPathDoes() {
    String map =
        "{'b':{'level':50,'pid':1,'hostname':'h','time':1768471200000,'msg':'x'},'a':{'level':'info','msg':'y'}}";
    assertThat(out(map, "get -r key() --sort key()")).isEqualTo("a b");
    assertThat(out(map, "get size() --where key()=='a'")).isEqualTo("26");
    assertThat(out(map, "--columns key(),level(),message(),file() --output csv"))
        .isEqualTo("key,level,message,file b,error,x,stdin a,info,y,stdin");
    assertThat(out(map, "get -r .msg --grep ^b$")).isEqualTo("x");
  }

  @Test
  void aFieldIsLookedForInsideTheEnvelope() {
    String line = "{'log':'{\\'id\\':7}\\n','stream':'stdout','time':'2026-01-15T10:00:00Z'}\n";
    assertThat(out(line + line, "get .id --where id==7")).isEqualTo("7 7");
    assertThat(out(line + line, "--columns id,stream --output csv --take 1"))
        .isEqualTo("id,stream 7,stdout");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      jsonl ; {'n':'ada','age':36,'at':{'city':'Rome'}} {'n':'bo','age':28}
      csv   ; n,age,at.city ada,36,Rome bo,28,
      tsv   ; n age at.city ada 36 Rome bo 28
      """)
  void everyCommandHasTheSameOutputs(String format, String expected) {
    for (String command : List.of("", "get . ", "jq . ", "search --where n --emit object ")) {
      assertThat(out(PEOPLE, command + "--take 2 --output " + format).replace('\t', ' '))
          .as(command)
          .isEqualTo(expected);
    }
  }

  @Test
  void aTableSkipsTextLinesAndCountsThem() {
    Run run = run("{'a':1}\nrestarted\n{'a':2}\n", "--output csv");
    assertThat(run.out().lines()).containsExactly("a", "1", "2");
    assertThat(run.err()).contains("skipped text on 1 line");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "log",
        "get .",
        "flatten",
        "jq .",
        "--output yaml",
        "--output csv",
        "schema",
        "search mock --emit value"
      })
  void aSecretIsHiddenAtAnyDepth(String command) {
    String inner = "{\\\\\\'token\\\\\\':\\\\\\'mockword\\\\\\'}";
    String line =
        "{'log':'{\\'msg\\':\\'token=mockword\\',\\'body\\':\\'"
            + inner
            + "\\'}\\n','stream':'stdout','time':'2026-01-15T10:00:00Z'}\n";
    assertThat(run(line + line, (command + " -").strip()).out()).contains("mockword");
    assertThat(run(line + line, (command + " --redact token").strip()).out())
        .doesNotContain("mockword");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--grep mock", "--where token=='mockword'", "--jq select(.token=='mockword')"})
  void noTestCanFindOutASecret(String flags) {
    assertThat(out("{'token':'mockword'} {'a':1}", flags)).contains("mockword");
    assertThat(out("{'token':'mockword'} {'a':1}", flags + " --redact token")).isEmpty();
  }

  @Test
  void aTailOfAFileIsReadFromItsEnd() throws IOException {
    StringBuilder log = new StringBuilder("{\"n\":0}\n{\"n\":-1}\n{\"n\":[1,}\n");
    for (int n = 1; n <= 200_000; n++) {
      log.append("{\"n\":" + n + ",\"level\":\"" + (n % 5000 == 0 ? "error" : "info") + "\"}\n");
    }
    Files.writeString(folder.resolve("a.log"), log);

    Run run = new Jless().in(folder).run("get", ".n", "--level", "error", "--tail", "3", "a.log");

    assertThat(run.out().lines()).containsExactly("190000", "195000", "200000");
    assertThat(run.err()).as("the damage at the start is never read").isEmpty();
  }

  @Test
  void aMergedRecordKnowsItsFile() throws IOException {
    Files.writeString(
        folder.resolve("a.log"), "{\"time\":\"2026-01-15T10:00:02Z\",\"msg\":\"late\"}\n");
    Files.writeString(
        folder.resolve("b.log"), "{\"time\":\"2026-01-15T10:00:01Z\",\"msg\":\"early\"}\n");
    Jless jless = new Jless().in(folder);

    assertThat(jless.run("get", "-r", "file()", "--merge", "a.log", "b.log").out())
        .isEqualTo("b.log\na.log\n");
    assertThat(jless.run("--output", "jsonl", "--merge", "a.log", "b.log").out().lines())
        .hasSize(2)
        .allMatch(line -> line.startsWith("{\"time\""));
  }

  @Test
  void aTailOfOneLongLineIsThatLineAndNotAListInIt() throws IOException {
    StringBuilder log = new StringBuilder();
    for (int id = 0; id < 20; id++) {
      log.append("{\"id\":" + id + ",\"items\":[" + "{\"x\":1},".repeat(24_000) + "{}]}\n");
    }
    Files.writeString(folder.resolve("a.log"), log);

    assertThat(new Jless().in(folder).run("get", ".id", "--tail", "1", "a.log").out())
        .isEqualTo("19\n");
    assertThat(
            new Jless().in(folder).run("get", ".id", "--sort", "-id", "--take", "2", "a.log").out())
        .isEqualTo("19\n18\n");
  }

  @Test
  void aPlainLogShowsALoneObjectUnlessItWrapsLogRecords() {
    assertThat(out("{'id':1,'items':[{'sku':1}]}", "log")).isEqualTo("id=1 items=[{'sku':1}]");
    assertThat(out("{'id':1,'items':[{'level':'warn','msg':'m'}]}", "log")).isEqualTo("WARN  m");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\n'a':1,\n'token': mockword,\n'b':2}",
        "{'header':{'name':'token','value':'mockword'}}",
        "[{'meta':{'a':1},'b':1,'c':1,'d':1,'name':'token','value':'mockword'}]"
      })
  void aSecretIsInNeitherTheOutputNorAMessage(String input) {
    for (String command : List.of("log", "get .", "--output csv")) {
      Run run = run(input, command + " --redact token");
      assertThat(run.out() + run.err()).as(command).doesNotContain("mockword");
    }
  }

  @Test
  void aMergeThatStopsEarlyStillReportsWhatWasWrong() throws IOException {
    Files.writeString(folder.resolve("a.json"), "{\"users\":[{\"a\":1},{\"a\":2}]}");
    Files.writeString(folder.resolve("b.json"), "{\"x\":1}");

    Run run =
        new Jless()
            .in(folder)
            .run("--merge", "--records", ".users", "--take", "1", "a.json", "b.json");

    assertThat(run.err()).contains("b.json: --records: there is nothing at .users");
    assertThat(run.code()).isEqualTo(1);
  }

  @Test
  void aCountOfNothingNamesTheNearestField() {
    assertThat(run(PEOPLE, "count .agee").err()).endsWith("the nearest is .age\n");
  }

  @Test
  void aWrapperWithAnEmptyListHasNoRecords() {
    assertThat(out("{'kind':'List','items':[]}", "--where phase!='Running'")).isEmpty();
    assertThat(out("{'a':1,'tags':[]}", "get .a --where a==1")).isEqualTo("1");
  }

  @Test
  void aPrintedPathStillLeadsToItsValueInAWrapper() {
    String lock = "{'v':3,'packages':{'x':{'n':2},'y/z':{'n':1}}}";
    assertThat(out(lock, "search --where n --sort n")).isEqualTo(".packages['y/z'] .packages.x");
    assertThat(out("{'users':" + PEOPLE + "}", "flatten --where age>40"))
        .isEqualTo(".users[2].n = 'cy' .users[2].age = 41");
  }

  @Test
  void chosenRecordsAsJsonAreOnlyJson() {
    assertThat(out("{'a':1}\nrestarted\n{'a':2}\n", "--where a==2 --output json"))
        .isEqualTo("{   'a': 2 }");
  }

  @Test
  void getTellsNoChosenRecordFromNoSuchPath() {
    assertThat(run(PEOPLE, "get .n --where age>99").code()).isEqualTo(1);
    assertThat(run(PEOPLE, "get .x --where age>30").code()).isEqualTo(4);
    assertThat(run(PEOPLE, "--sort age,n").code()).isEqualTo(2);
  }

  @Test
  void theRecordItselfCanBeAColumn() {
    assertThat(out(PEOPLE, "--where age==28 --columns n,. --output tsv"))
        .isEqualTo("n\tvalue bo\t{'n':'bo','age':28}");
  }

  @Test
  void aPredicateFindsATextThatTheRawBytesHide() {
    String filler = "{'level':'info'}\n".repeat(9000);
    String inner = "{\"level\":\"error\",\"n\":1}";
    String journal =
        "{'__CURSOR':'c','__REALTIME_TIMESTAMP':'1768471200000000','MESSAGE':"
            + Arrays.toString(inner.getBytes(UTF_8))
            + "}\n";
    String docker =
        "{'log':'{\\'level\\':\\'err\\\\u006fr\\',\\'n\\':2}\\n','stream':'stdout','time':'2026-01-15T10:00:00Z'}\n";
    String escaped = "{'level':'err\\u006fr','n':3}\n";
    assertThat(
            out(
                String.join(filler, "", journal, docker, escaped, ""),
                "get .n --where level=='error'"))
        .isEqualTo("1 2 3");
  }
}
