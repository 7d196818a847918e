package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code jless diff} in a pipe. */
class DiffTest {
  @TempDir Path folder;

  private Run diff(String old, String young, String... flags) throws IOException {
    Files.writeString(folder.resolve("a.json"), old.replace('\'', '"'));
    return Jless.given(young.replace('\'', '"'))
        .in(folder)
        .run(
            Stream.concat(Stream.of("diff", "a.json", "-"), Stream.of(flags))
                .toArray(String[]::new));
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 | '1' | | ~ .: 1 -> "1"
          {'a':[]} | {'a':[1]} | | + .a[0]: 1
          [1,2,3] | [3] | | - .[0]: 1;- .[1]: 2
          ['a','b','c'] | ['c','a','b'] | | ~ .[0]: moved from .[2]
          [1,1,2] | [2,1] | --ignore-order | - .[1]: 1
          [{'a':1,'b':2}] | [{'x':0},{'a':1,'b':3}] | | + .[0]: {"x":0};~ .[1].b: 2 -> 3
          [{'a':1,'b':2},{'c':1}] | [{'c':1},{'a':1,'b':3}] | --ignore-order | ~ .[1].b: 2 -> 3
          [{'id':1},{'id':2,'v':[7]}] | [{'id':2,'v':[]}] | | - .[0] (id=1): {"id":1};- .[1].v[0] (id=2): 7
          [{'id':1,'v':1},{'id':1,'v':2}] | [{'id':1,'v':1},{'id':3,'v':2}] | | ~ .[1].id: 1 -> 3
          [{'id':1,'name':'a'}] | [{'id':2,'name':'a','v':0}] | --ignore=id | + .[0].v (name=a): 0
          [{'a':1,'b':1},{'a':1,'b':2}] | [{'a':1,'b':2,'v':0}] | --key=a,b | - .[0] (a=1 b=1): {"a":1,"b":1};+ .[0].v (a=1 b=2): 0
          {'m':{'at':1,'x_at':1},'at':1} | {'m':{'at':2},'at':2} | --ignore=m.at,*_at | ~ .at: 1 -> 2
          {'a':1} | {'a':1} {'a':2} | | + .[1]: {"a":2}
          [{'a':1},{'a':2}] | {'a':1} {'a':3} | | ~ .[1].a: 2 -> 3
          {'u':[{'n':1},{'n':5,'v':1}]} | {'u':[{'n':5,'v':2}]} | --where=.n>1 | ~ .u[0].v: 1 -> 2
          {'m':{'x':{'v':1},'y':{'v':2}}} | {'m':{'z':{'v':2},'x':{'v':3}}} | --records=.m[] | + .m.z: {"v":2};~ .m.x.v: 1 -> 3;- .m.y: {"v":2}
          {'auth':{'k1':1}} | {'auth':{'k2':1}} | --redact=auth | ~ .auth: "[REDACTED]" -> "[REDACTED]"
          [] | [{'name':'pw','value':'x'}] | --redact=pw | + .[0] (name=pw): {"name":"pw","value":"[REDACTED]"}
          [{'id':'s','v':1}] | [{'id':'s','v':2}] | --redact=id | ~ .[0].v (id=[REDACTED]): 1 -> 2
          {'n':1,'pw':'x'} {'n':0} | {'n':1,'pw':'y'} {} | --redact=pw --where=.n==1 | ~ .[0].pw: "[REDACTED]" -> "[REDACTED]"
          [{'a':1,'a':2}] | [{'a':2,'a':1}] | | ~ .[0].a: 1 -> 2;~ .[0].a: 2 -> 1
          {'a':1,'b':0,'a':2} | {'b':0,'a':2,'a':1} | | ~ .a: 1 -> 2;~ .a: 2 -> 1
          {'o':{'a':[1],'a':2}} | {'o':{'a':[3],'a':2}} | --format=patch | [;{"op":"add","path":"/o/a","value":2};]
          {'a':1,'a':2,'c':0,'c':0,'v':1} | {'c':0,'c':0,'v':2} | --format=patch | [;{"op":"replace","path":"/v","value":2},;{"op":"remove","path":"/a"};]
          {'g':{'x':[{'a':1}],'y':[{'a':1}]}} | {'g':{'x':[{'a':1}],'y':[{'a':2}]}} | --records=.g[] | ~ .g[*][0].a: 1 -> 2
          {'x.io':1,'x':{'io':1}} | {'x.io':2,'x':{'io':2}} | --ignore=io | ~ .["x.io"]: 1 -> 2
          [1e999999999999,10e99999999999999999999] | [1e999999999998,1e100000000000000000000] | | ~ .[0]: 1e999999999999 -> 1e999999999998
          {'name':'pw','value':1,'value':2} | {'name':'x','value':2} | --redact=pw --format=patch | [;{"op":"replace","path":"/name","value":"x"},;{"op":"add","path":"/value","value":"[REDACTED]"};]
          {'m':{'b':1,'c':1}} | {'m':{'b':2,'c':2}} | --records=.m.* --ignore=b | ~ .m.c: 1 -> 2
          {'a':1} | {'a':2} | --output=tsv | op\tpath\tfrom\told\tnew\tidentity;replace\t.a\t\t1\t2\t
          """)
  void printsEachChange(String old, String young, String flags, String expected)
      throws IOException {
    Run run = diff(old, young, flags == null ? new String[0] : flags.split(" "));

    assertThat(run.out().lines().map(String::strip)).containsExactly(expected.split(";"));
    assertThat(run.code()).isEqualTo(1);
  }

  @Test
  void textLinesAreComparedAndTextBeforeARecordIsNot() throws IOException {
    Run run = diff("start 1\nweb | {'a':1}\n{'b':1}\n", "start 2\napi | {'a':1}\n{'b':1}\n");

    assertThat(run.out()).isEqualTo("~ .[0]: \"start 1\" -> \"start 2\"\n");
    assertThat(run.err()).contains("the text before some records differs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'a':1}\n{'a':",
        "{'a':1}\n{'a':2\n{'a':3}\n",
        "[{'a':1},",
        "<html>",
        "{'a':1}\nx INFO {'a':\n{'a':3}",
        "{'a':1}\n[5,\nok\n{'a':3}",
        "{'a':1}}"
      })
  void aBrokenInputIsTroubleAndNoChange(String broken) throws IOException {
    Run run = diff("{'a':1}\n{'a':2}\n{'a':3}\n", broken);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("stdin: line");
  }

  @Test
  void aLargeInputThatBreaksOffLosesNoRecords() throws IOException {
    String array = "[" + lines(200_000, i -> "'" + "x".repeat(90) + i + "',") + "0]";

    Run run = diff(array, array.substring(0, array.length() - 1000));

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"text,'+ .v: ',''", "jsonl,'{\"op\":\"add\",\"path\":\".v\",\"new\":',}"})
  void aValueOfManyPagesIsRedactedAsItIsPrinted(String format, String before, String after)
      throws IOException {
    IntFunction<String> element = i -> "{'n':" + i + ",'pw':#,'e':{'value':#,'name':'pw'}},";
    String list = "[" + lines(50_000, element).replace("\n", "") + "0]";

    Run run =
        diff(
            "{'z':0}",
            "{'v':" + list.replace("#", "['mock']") + ",'z':0}",
            "--redact=pw",
            "--format=" + format);

    String hidden = list.replace("#", "'[REDACTED]'").replace('\'', '"');
    assertThat(run.out().equals(before + hidden + after + "\n")).isTrue();
  }

  @Test
  void aStringOfManyPagesIsTheSameHoweverItIsEscaped() throws IOException {
    String plain = "['" + "é".repeat(300_000) + "']";

    assertThat(diff(plain, plain.replace("é", "\\u00e9")).code()).isZero();
    assertThat(diff(plain, plain.replace("é'", "e'")).code()).isEqualTo(1);
  }

  @Test
  void aMoveAcrossALargeLogIsOneChange() throws IOException {
    String log = lines(200_000, i -> "{'n':" + i + ",'text':'" + "x".repeat(90) + "'}");

    assertThat(diff("{'n':-1}\n" + log, log + "{'n':-1}\n").out())
        .isEqualTo("~ .[200000]: moved from .[0]\n");
  }

  @ParameterizedTest
  @CsvSource({"'1,0,', + .[300000]: 1", "'1,', ~ .[300000]: 0 -> 1"})
  void oneEditAmongMegabytesOfRepeatsIsOneChange(String middle, String change) throws IOException {
    String half = "0,".repeat(300_000);

    assertThat(diff("[" + half + "0," + half + "0]", "[" + half + middle + half + "0]").out())
        .isEqualTo(change + "\n");
  }

  @Test
  void aShuffledListThatOutgrowsTheHeapIsTheSameInAnyOrder() throws IOException {
    String forward = lines(100_000, i -> "{'n':" + i + "}");
    String shuffled = lines(100_000, i -> "{'n':" + i * 7919L % 100_000 + "}");

    assertThat(diff(forward, shuffled, "--ignore-order")).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void whereEveryRecordHasChangedEachStillFindsItsOwn() throws IOException {
    IntFunction<String> record = i -> "{'n':" + i + ",'m':" + -i + ",'at':%d}";

    Run run =
        diff(
            lines(500, i -> record.apply(i).formatted(1)),
            lines(490, i -> record.apply(i < 100 ? i : i + 10).formatted(2)));

    assertThat(run.out().lines())
        .hasSize(500)
        .filteredOn(line -> line.endsWith(".at: 1 -> 2"))
        .hasSize(490);
  }

  @Test
  void saysThatAKeyIsRepeatedAndRefusesTwoGuessesThatDiffer() throws IOException {
    assertThat(diff("{'a':1,'a':2}", "{'a':1}").err()).contains("the key \"a\" more than once");
    assertThat(diff("{'a':[{'x':1}]}", "{'b':[{'x':1}]}", "--where", ".x").code()).isEqualTo(2);
    assertThat(diff("{'a':{'b':1}}", "{'a':{'b':2}}", "--ignore", "/a/b").code()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'p':{'n':5},'d':{'n':1}} | {'d':{'n':5},'p':{'n':5}} | .*.n | ~ .d.n: 1 -> 5 | false
          {'p':{'m':{'x':{}}},'d':{'m':{}}} | {'p':{'m':{}},'d':{'m':{'x':{}}}} | .*.m.* | - .p.m.x: {};+ .d.m.x: {} | false
          {'s':{'n':1}} {'s':{'n':2}} | {'s':{'n':1}} {'s':{'n':3}} | .s | ~ .[1].s.n: 2 -> 3 | true
          {'g':{'x':[{'a':1}],'y':[{'a':2}]}} | {'g':{'x':[{'a':1}],'y':[{'a':3}]}} | .g[] | ~ .g.y[0].a: 2 -> 3 | true
          {'i':[{'e':{'A':1,'B':2}}]} | {'i':[{'e':{'B':1,'A':2}}]} {} | .i[].e.* | ~ .[0].i[0].e.B: 2 -> 1;~ .[0].i[0].e.A: 1 -> 2 | false
          {'p':{'r':[1,2]},'q':{'r':[]}} | {'p':{'r':[1,3]},'q':{'r':[]}} | .*.r | ~ .p.r[1]: 2 -> 3 | true
          {'u':[{'a':1},{'a':2}]} | {'u':[{'a':1},{'a':3}]} | .u | ~ .u[1].a: 2 -> 3 | false
          """)
  void recordsOfSeveralParentsKeepTheirPaths(
      String old, String young, String records, String expected, boolean areOneList)
      throws IOException {
    Files.writeString(folder.resolve("a.json"), old.replace('\'', '"'));
    Files.writeString(folder.resolve("b.json"), young.replace('\'', '"'));

    Run run = Jless.given("").in(folder).run("diff", "a.json", "b.json", "--records", records);

    assertThat(run.out().lines()).containsExactly(expected.split(";"));
    assertThat(run.err().contains("compared together")).isEqualTo(areOneList);
  }

  @Test
  void soDoThoseAfterACommentInYaml() throws IOException {
    String yaml = "# cccccc\np: &anchor\n  r:\n    a: 1\n    c: 5\n    z: %d\n";
    Files.writeString(folder.resolve("a.yaml"), yaml.formatted(3));
    Files.writeString(folder.resolve("b.yaml"), yaml.formatted(4));

    Run run = Jless.given("").in(folder).run("diff", "a.yaml", "b.yaml", "--records", ".*.r.*");

    assertThat(run.out()).isEqualTo("~ .p.r.z: 3 -> 4\n");
  }

  @Test
  void namesThatTakeInThePathToTheRecordsStillHold() throws IOException {
    String old = "{'db':{'pw':'mock1','k':1}}";
    String young = "{'db':{'pw':'mock2','k':2}}";

    assertThat(diff(old, young, "--records", ".db", "--redact", "db*pw").out())
        .isEqualTo("~ .db.k: 1 -> 2\n");
    assertThat(diff(old, young, "--records", ".db", "--ignore", ".db.pw").out())
        .isEqualTo("~ .db.k: 1 -> 2\n");
  }

  @Test
  void saysWhereAKeyOrASecretMakesTheAnswerLessSure() throws IOException {
    assertThat(diff("[{'a':1}]", "[{'a':2}]", "--key", "sku").err())
        .contains("no element that changed has .sku");
    assertThat(diff("[{'a':1}]", "[{'a':1,'b':1},{'a':1}]", "--key", "b,a").out())
        .startsWith("+ .[0]");
    assertThat(diff("[]", "[{'a':1},{'a':1}]", "--key", "a").err()).contains("not unique");
    assertThat(diff("{'pw':1}", "{'pw':2}", "--redact", "pw", "--jq", ".").err())
        .contains("a change in one is not seen");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--merge", "--ignore=.a[0]", "--key=", "--key=a[]", "c.json", "--jq=error"})
  void whatCannotBeDoneIsTrouble(String word) throws IOException {
    assertThat(diff("1", "2", word).code()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"ISO-8859-1,café,true", "ISO-8859-1,£5,true", "UTF-8,café 東 😀,false"})
  void yamlThatIsNotUtf8GetsANoteHereAndElsewhere(String encoding, String text, boolean isNoted)
      throws IOException {
    Files.write(folder.resolve("a.yaml"), ("a: " + text).getBytes(encoding));

    Run diff = Jless.given("{\"a\":\"" + text + "\"}").in(folder).run("diff", "a.yaml", "-");
    Run get = Jless.given("").in(folder).run("get", ".a", "a.yaml");

    assertThat(diff.code()).isZero();
    assertThat(diff.err().contains("Windows-1252")).isEqualTo(isNoted);
    assertThat(get.err().contains("Windows-1252")).isEqualTo(isNoted);
  }
}
