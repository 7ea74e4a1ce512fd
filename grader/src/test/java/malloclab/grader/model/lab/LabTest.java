package malloclab.grader.model.lab;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import malloclab.grader.model.result.Observations;
import malloclab.grader.model.result.Result;
import malloclab.grader.model.result.TraceResult;
import malloclab.grader.model.score.Score;
import malloclab.grader.model.score.Scorer;
import malloclab.grader.model.trace.Weight;
import malloclab.grader.support.InputException;
import malloclab.grader.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LabTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aPrintedPresetReadsBackTheSame(Preset preset) {
    Lab lab = preset.lab().override("traces.weights.a \"b\".rep=2,0.5");
    Lab again = read(LabTemplate.render(lab));
    for (Setting setting : Setting.values()) {
      assertThat(again.text(setting)).as(setting.key()).isEqualTo(lab.text(setting));
    }
    assertThat(again.weights()).isEqualTo(lab.weights()).hasSize(1);
    assertThat(again.choosesClock()).isEqualTo(lab.choosesClock());
  }

  /** Stored with release 1.0.0. It must always open, with the same meaning and fingerprint. */
  @Test
  void readsFormat1() {
    Lab lab =
        LabFile.read(Checkout.ROOT.resolve("grader/src/test/resources/format1/lab.toml")).checked();
    Suite suite = Suite.load(lab);
    assertThat(lab.heapLimit()).isEqualTo(4 << 20);
    assertThat(lab.clock()).isEqualTo(Clock.STEPS);
    assertThat(lab.number(Setting.UTIL_POINTS)).isEqualTo(61);
    assertThat(suite.traces())
        .extracting(trace -> trace.weight())
        .containsExactly(new Weight(2, 0));
    assertThat(suite.traces().get(0).length()).isEqualTo(14);
    assertThat(suite.fingerprint()).isEqualTo("463accc21f9dad8c");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "format = 1;[heap];aligment = 16|3|unknown key 'heap.aligment'; did you mean 'heap.alignment'?",
        "alignment = 16|1|did you mean 'heap.alignment'?",
        ";[heep];max = 4096|2|did you mean 'heap'?",
        "clock = 'step'|1|did you mean 'steps'?",
        "preset = 'cmu2041'|1|did you mean 'cmu2014'?",
        "[heap];alignment = 12|2|a power of 2",
        "[heap];max = '2 potatoes'|2|a size from 16B to 1GiB",
        "[heap];max = [1]|2|a single value",
        "[score];util_min = 0.9;util_max = 0.5|2|must be below",
        "[score];kops_max = nan|2|a number from 0",
        "format = 3|1|needs a newer version",
        "`# nothing`|1|is empty",
        "seed = 1.5|1|a whole number",
        "[traces.weights];'x.rep' = -1|2|the weight of x.rep",
        "[traces.weights];'randm.rep' = 1|2|did you mean 'random.rep'?",
        "clock = 'wall';clock = 'steps'|2|not valid TOML"
      })
  void refusesWithLineAndNearestName(String text, int line, String cause) {
    assertThatThrownBy(() -> Suite.load(read(text.replace(';', '\n')).checked()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("lab.toml:" + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void readsFormat2() {
    Lab lab = LabFile.read(Checkout.ROOT.resolve("grader/src/test/resources/format2/lab.toml"));
    assertThat(lab.format()).isEqualTo(LabFormat.TWO);
    assertThat(lab.flag(Setting.ARRAYS)).isTrue();
    assertThat(lab.number(Setting.KOPS_MAX)).isEqualTo(55_000);
  }

  @ParameterizedTest
  @CsvSource({"format = 1,false", "name = \"none stated\",false", "format = 2,true"})
  void aFileKeepsTheDefaultsOfItsFormatEvenWhenItIsPrinted(String line, boolean arrays) {
    Lab lab = read(line + "\npreset = 'fair'");
    assertThat(lab.flag(Setting.ARRAYS)).isEqualTo(arrays);
    assertThat(read(LabTemplate.render(lab)).format()).isEqualTo(lab.format());
    assertThat(LabTemplate.render(Preset.FAIR.lab())).contains("format = 2\n", "arrays = true");
  }

  @Test
  void readsFilesAsEditorsSaveThem() {
    Path file =
        Checkout.write(
            folder.resolve("lab.toml"),
            "[heap]\r\nmax = '1.5 MB'\r\n[traces.weights]\r\nrandom.rep = 3".getBytes(UTF_16));
    assertThat(LabFile.read(file).heapLimit()).isEqualTo(3 << 19);
    assertThat(LabFile.read(file).weights()).containsEntry("random.rep", new Weight(3, 3));
  }

  @Test
  void theFingerprintFollowsWhatCanChangeAMark() {
    Lab lab = Lab.standard().override("traces.files=short1.rep");
    String original = Suite.load(lab).fingerprint();
    assertThat(Suite.load(lab.override("name=other")).fingerprint()).isEqualTo(original);
    for (String change :
        List.of(
            "seed=1",
            "clock=steps",
            "heap.alignment=16",
            "traces.files=short2.rep",
            "traces.weights.short1.rep=2")) {
      assertThat(Suite.load(lab.override(change)).fingerprint()).as(change).isNotEqualTo(original);
    }
  }

  /** Two traces: 60% at 4,000 Kops, and three times the operations at 90% and 36,000 Kops. */
  @ParameterizedTest
  @CsvSource({
    "CSAPP,   1,     12000, 45,        40",
    "FAIR,    1,     12000, 45,        8.727273",
    "CMU2014, 1,     12000, 28.59375,  31.909091",
    "PKU2023, 1,     12000, 0,         0",
    "CMU2016, 10000, 7200,  60,        22",
    "CSAPP_COURSE, 1, 12000, 15.75, 14",
    "CMU2025_CHECKPOINT, 16000, 7200, 20, 40",
    "WASHU2019, 1,   12000, 50,        0"
  })
  void appliesEachCoursesFormula(
      Preset preset, double benchmark, double kops, double utilPoints, double thruPoints) {
    Score score = score(preset, benchmark, Weight.FULL, Weight.FULL);
    assertThat(score.kops()).isCloseTo(kops, within(1e-6));
    assertThat(score.utilPoints()).isCloseTo(utilPoints, within(1e-6));
    assertThat(score.thruPoints()).isCloseTo(thruPoints, within(1e-6));
  }

  @Test
  void onlyFormat2HasPkusCutoff() {
    assertThat(score(read("preset = 'pku2023'"), 1, Weight.FULL, Weight.FULL).index())
        .isCloseTo(47, within(1e-6));
    Lab lab = read("format = 2\npreset = 'pku2023'");
    assertThat(score(lab, 1, Weight.FULL, Weight.FULL).belowCutoff()).isTrue();
    assertThat(score(lab, 1, new Weight(0, 1), Weight.FULL).index()).isCloseTo(92, within(1e-6));
  }

  @Test
  void honoursWeights() {
    Score split = score(Preset.CSAPP, 1, new Weight(1, 0), new Weight(0, 1));
    assertThat(split.util()).isCloseTo(0.6, within(1e-9));
    assertThat(split.kops()).isCloseTo(36_000, within(1e-6));
    assertThat(score(Preset.CSAPP, 1, new Weight(2, 1), Weight.FULL).util())
        .isCloseTo(0.7, within(1e-9));
    assertThat(score(Preset.CSAPP, 1, new Weight(0, 0), new Weight(0, 0)).util())
        .isCloseTo(0.75, within(1e-9));
  }

  private static Score score(Preset preset, double benchmark, Weight first, Weight second) {
    return score(preset.lab(), benchmark, first, second);
  }

  private static Score score(Lab lab, double benchmark, Weight first, Weight second) {
    List<TraceResult> traces =
        List.of(
            new TraceResult("a", first, 4000, 60, 100, 1, 1e-3, 4000, null, Observations.NONE),
            new TraceResult(
                "b", second, 12_000, 90, 100, 1, 1e-3 / 3, 12_000, null, Observations.NONE));
    return Scorer.score(new Result(traces, null, "", null, List.of()), lab, benchmark);
  }

  private Lab read(String text) {
    return LabFile.read(Checkout.write(folder.resolve("lab.toml"), text));
  }
}
