package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The template language, on the cases that jlf's manual goes through. */
class LogTemplateTest {
  private static final String FULL =
      """
      {"message":"logged in","body":"My Body","data":{"user_id":3175,"session":"N5","friends":["Jack","Jill"]}}""";
  private static final String FALSY =
      """
      {"message":"logged in","body":"","data":{"user_id":3175,"count":0,"friends":[]}}""";
  private static final String STANDARD =
      """
      {"timestamp":"2024-02-09T07:22:41.439284","level":"DEBUG","message":"logged in","data":{"user_id":3175}}""";

  private static Run run(String record, String... flags) {
    return Jless.given(record)
        .run(Stream.concat(Stream.of("log"), Stream.of(flags)).toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          Msg: {message}! => Msg: logged in!
          Msg: {msg|body|message}! => Msg: My Body!
          User {data.user_id}, friend {data.friends[1]}. => User 3175, friend Jill.
          {data.friends:compact} => ["Jack","Jill"]
          {data.user_id} {message} {..:compact} => 3175 logged in {"body":"My Body","data":{"session":"N5","friends":["Jack","Jill"]}}
          """)
  void fields(String template, String expected) {
    assertThat(run(FULL, "--format", template).ok()).isEqualTo(expected + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          {#if msg}msg: {msg}{:else if message}message: {message}{/if} => message: logged in
          {#if body}body{:else}no body{/if} => no body
          {#if data.count}some{:else}zero{/if} => zero
          {#if data.friends}some{:else}none{/if} => none
          {#if data.user_id}({data.user_id}) {#if message}yes{:else}no{/if}{/if}. => (3175) yes.
          {#if msg|body|data.count|message}here{/if} => here
          {#key msg}msg{:else key message}message{/key} => message
          {#key body}body = {body}.{:else}no body{/key} => body = .
          {#key data.count}{data.count} {data.friends}{/key} => 0 []
          {#config compact}tight{:else}loose{/config} => loose
          """)
  void conditions(String template, String expected) {
    assertThat(run(FALSY, "--format", template).ok()).isEqualTo(expected + "\n");
  }

  @Test
  void variablesChangePartsOfTheStandardTemplate() {
    String data = "{\n  \"data\": {\n    \"user_id\": 3175\n  }\n}\n";
    assertThat(run(STANDARD, "--format", "{&output}").ok())
        .isEqualTo("2024-02-09T07:22:41.439284 DEBUG logged in\n" + data);
    assertThat(run(STANDARD, "--var", "message_fmt=Message: {&message}").ok())
        .isEqualTo("2024-02-09T07:22:41.439284 DEBUG Message: logged in\n" + data);
    assertThat(run(STANDARD, "-c", "--var", "timestamp=").ok())
        .isEqualTo(
            "DEBUG logged in {\"timestamp\":\"2024-02-09T07:22:41.439284\",\"data\":{\"user_id\":3175}}\n");
    assertThat(run(STANDARD, "-c", "--var", "data={.}").ok())
        .endsWith("logged in " + STANDARD + "\n");
    assertThat(run(STANDARD, "--var", "output={&message_fmt}: {&data_fmt}").ok())
        .startsWith("logged in: {\n  \"timestamp\"");
  }

  @Test
  void styles() {
    assertThat(
            run(
                    STANDARD,
                    "--color=always",
                    "--format",
                    "{message:bright blue,bg=red,bold}{data:key=red,compact,indent=2}")
                .ok())
        .startsWith("\033[0;1;94;41mlogged in\033[0m  {\033[0;31m\"user_id\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          ab {message => column 4: this { is never closed
          a{#if x}b => column 2: this {#if} has no {/if}
          {#config compact}a{:else config strict}b{/config} => column 19: expected {:else}
          {a:sparkly} => column 1: 'sparkly' is not a colour
          {&loop} => the variable 'loop' refers to itself
          """)
  void aBadTemplateIsRefused(String template, String problem) {
    Run run = run(FULL, "--format", template, "--var", "loop=x{&loop}");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(problem);
  }
}
