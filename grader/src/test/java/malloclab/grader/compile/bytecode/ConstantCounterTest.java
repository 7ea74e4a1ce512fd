package malloclab.grader.compile.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import malloclab.grader.model.submission.Constants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Exact counts. The bytecode is written here, so they do not depend on a compiler's choices. */
class ConstantCounterTest {
  private static final String STRING = "java/lang/String";

  @ParameterizedTest
  @CsvSource({
    "0, 1",
    "255, 1",
    "256, 2",
    "-128, 1",
    "-129, 2",
    "65536, 3",
    "4294967295, 4",
    "-9223372036854775808, 8"
  })
  void aNumberCountsAsTheBytesThatItNeeds(long number, int bytes) {
    assertThat(count(code -> code.visitLdcInsn(number)).numbers()).isEqualTo(bytes);
  }

  @Test
  void everyWayOfWritingANumberCounts() {
    Label end = new Label();
    assertThat(count(code -> code.visitInsn(Opcodes.ICONST_M1)).numbers()).isEqualTo(1);
    assertThat(count(code -> code.visitInsn(Opcodes.ICONST_5)).numbers()).isEqualTo(1);
    assertThat(count(code -> code.visitIntInsn(Opcodes.SIPUSH, 300)).numbers()).isEqualTo(2);
    assertThat(count(code -> code.visitLdcInsn(1.5f)).numbers()).isEqualTo(4);
    assertThat(count(code -> code.visitLdcInsn(1.5)).numbers()).isEqualTo(8);
    assertThat(count(code -> code.visitIincInsn(0, 300)).numbers()).isEqualTo(2);
    assertThat(count(code -> code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_INT)).numbers())
        .isZero();
    Constants switches =
        count(
            code -> {
              code.visitTableSwitchInsn(1000, 1002, end, end, end, end);
              code.visitLookupSwitchInsn(end, new int[] {1, 1000}, new Label[] {end, end});
              code.visitLabel(end);
            });
    assertThat(switches.numbers()).isEqualTo(3 + (1 + 1) + (1 + 2));
  }

  @ParameterizedTest
  @CsvSource({
    "0 1 2 3, 0",
    "0 0 1 2 1 0 1 2, 0",
    "1, 1",
    "0 2, 1",
    "0 1 1, 1",
    "0 1 0 1 2 2 3 3, 1"
  })
  void theIndexesOfAnArrayInitialiserAreFreeOnlyInOrder(String indexes, int bytes) {
    Constants constants =
        count(
            code -> {
              for (String index : indexes.split(" ")) {
                code.visitInsn(Opcodes.DUP);
                code.visitInsn(Opcodes.ICONST_0 + Integer.parseInt(index));
              }
            });
    assertThat(constants.numbers()).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    Opcodes.NOP + ", 6",
    Opcodes.IADD + ", 6",
    Opcodes.DUP + ", 0",
    Opcodes.IASTORE + ", 0",
    Opcodes.SASTORE + ", 0"
  })
  void instructionsCountAfterTheFirst10000UnlessTheyFillAnArray(int opcode, int bytes) {
    // The method ends with one more instruction, its return.
    assertThat(
            count(code -> IntStream.range(0, 10_005).forEach(i -> code.visitInsn(opcode)))
                .numbers())
        .isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "java/lang/String.charAt(I)C, true",
    "java/lang/StringBuilder.charAt(I)C, true",
    "java/lang/String.concat(Ljava/lang/String;)Ljava/lang/String;, false",
    "java/lang/String.length()I, false",
    "java/lang/String.format()V, false",
    "java/lang/String.format()V java/lang/String.length()I, true",
    "java/lang/StringBuilder.append(Ljava/lang/CharSequence;II)V java/lang/String.length()I, true",
    "java/lang/StringBuilder.append(I)V java/lang/String.length()I, false",
    "java/io/PrintStream.format()V java/lang/String.length()I, false",
    "java/lang/Math.max(II)I, false",
    "java/lang/Integer.toHexString(I)Ljava/lang/String;, false",
    "java/lang/Integer.parseInt(Ljava/lang/String;)I, true",
    "java/lang/Integer.<init>(Ljava/lang/String;)V, true",
    "java/lang/Error.<init>(Ljava/lang/String;)V, false",
    "java/math/BigInteger.<init>(Ljava/lang/String;)V, true",
    "java/util/Objects.requireNonNull(Ljava/lang/Object;)V, false",
    "java/lang/Class.desiredAssertionStatus()Z, false",
    "java/util/List.size()I, true",
    "malloclab/Heap.size()I, false"
  })
  void textCountsOnlyIfTheCallsCouldReadIt(String calls, boolean counts) {
    Constants constants = count(code -> call(code, calls));
    assertThat(constants.text() > 0).isEqualTo(counts);
    assertThat(constants.reader().isEmpty()).isNotEqualTo(counts);
  }

  @Test
  void catchingAnExceptionIsAWayToCompareText() {
    Constants constants =
        count(
            code -> {
              Label start = new Label();
              Label handler = new Label();
              code.visitTryCatchBlock(start, handler, handler, null);
              code.visitLabel(start);
              call(code, STRING + ".format()V");
              code.visitLabel(handler);
            });
    assertThat(constants.text()).isPositive();
  }

  @Test
  void eachDistinctStringOrNameCountsOnceByItsLength() {
    // The class, its constructor, and the owner and name of the call.
    int names = ("Mm" + "<init>" + STRING + "charAt").length();
    Constants constants =
        count(
            code -> {
              Label start = new Label();
              code.visitLabel(start);
              call(code, STRING + ".charAt(I)C");
              List.of("abc", "abc", "\u00ff", "\u0100").forEach(code::visitLdcInsn);
              code.visitLocalVariable("local", "I", null, start, start, 0);
            });
    assertThat(constants.text()).isEqualTo(names + 3 + 1 + 2 + "local".length());
  }

  private static void call(MethodVisitor code, String calls) {
    for (String call : calls.split(" ")) {
      String[] parts = call.split("\\.|(?=\\()");
      code.visitMethodInsn(Opcodes.INVOKESTATIC, parts[0], parts[1], parts[2], false);
    }
  }

  /** Counts a class that has only a constructor. It is never loaded, so it need not verify. */
  private static Constants count(Consumer<MethodVisitor> body) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Mm", null, "java/lang/Object", null);
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    body.accept(code);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(1, 1);
    ClassSet classes = new ClassSet();
    classes.add(writer.toByteArray());
    return new ConstantCounter(classes).count("Mm");
  }
}
