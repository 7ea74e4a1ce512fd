package malloclab.grader.compile.c;

import java.util.List;
import java.util.Random;

/**
 * Writes a C program of random integer code whose result is defined, and the same for any size of
 * pointer.
 */
final class RandomC {
  private static final List<String> TYPES =
      List.of(
          "int8_t", "uint8_t", "int16_t", "uint16_t", "int32_t", "uint32_t", "int64_t", "uint64_t");
  private static final List<String> OPERATORS =
      List.of("+", "-", "*", "&", "|", "^", "<", "<=", ">", ">=", "==", "!=", "&&", "||");
  private static final List<String> VARIABLES =
      List.of(
          "a",
          "b",
          "c",
          "d",
          "*p",
          "s.x",
          "s.y",
          "s.z",
          "u.half[1]",
          "u.whole",
          "g",
          "h",
          "local[a & 3]",
          "table[b & 3]");

  private final Random random;

  RandomC(long seed) {
    random = new Random(seed);
  }

  /** Defines {@code exercise}, which prints a line for each function. */
  String program(int functions) {
    StringBuilder code =
        new StringBuilder(
            "#include <stdint.h>\n#include <stdio.h>\nstatic int16_t g = -5; static uint64_t h = 77; static int8_t table[4];\n");
    StringBuilder calls = new StringBuilder();
    for (int i = 0; i < functions; i++) {
      code.append("static uint64_t f%d(%s a, %s b) {\n".formatted(i, type(), type()));
      code.append("%s c = 1, *p = &c; %s d = 2, local[4] = {0};\n".formatted(type(), type()));
      code.append(
          "struct { %s x; %s y; int z : 9; } s = {3, 4, 5}; union { uint32_t whole; int16_t half[2]; } u = {6};\n"
              .formatted(type(), type()));
      code.append(statements(2))
          .append("return (uint64_t)")
          .append(String.join(" + 31 * (uint64_t)", VARIABLES))
          .append(";\n}\n");
      calls.append(
          "printf(\"%%llx\\n\", (unsigned long long)f%d(%s, %s));\n"
              .formatted(i, number(), number()));
    }
    return code + "static void exercise(void) {\n" + calls + "}\n";
  }

  private String statements(int depth) {
    StringBuilder code = new StringBuilder();
    for (int count = 2 + random.nextInt(2); count > 0; count--) {
      code.append(
          switch (depth == 0 ? 0 : random.nextInt(6)) {
            case 1 ->
                "if (%s) {%s} else {%s}"
                    .formatted(value(2), statements(depth - 1), statements(depth - 1));
            case 2 ->
                "for (int i = 0; i < 3; i++) {%s if (%s) break; %s}"
                    .formatted(statements(depth - 1), value(1), statements(0));
            case 3 ->
                "switch (%s & 3) { case 0: %s case 1: %s break; case 2: %s }"
                    .formatted(value(1), statements(0), statements(0), statements(0));
            default -> pick(VARIABLES) + " = " + value(3) + ";";
          });
      code.append('\n');
    }
    return code.toString();
  }

  /** Signed arithmetic may overflow, so the other compiler needs -fwrapv. */
  private String value(int depth) {
    if (depth == 0) {
      return random.nextInt(4) == 0 ? number() : "(" + pick(VARIABLES) + ")";
    }
    String left = value(depth - 1);
    String right = value(random.nextInt(depth));
    return switch (random.nextInt(9)) {
      case 0 -> "((%s)%s)".formatted(type(), left);
      case 1 -> "(%s %s (%s & 15))".formatted(left, pick(List.of("<<", ">>")), right);
      case 2 -> "(%s %s ((%s & 1023) + 1))".formatted(left, pick(List.of("/", "%")), right);
      case 3 -> "(%s ? %s : %s)".formatted(left, right, value(0));
      case 4 -> "(%s%s)".formatted(pick(List.of("-", "~", "!")), left);
      default -> "(%s %s %s)".formatted(left, pick(OPERATORS), right);
    };
  }

  private String number() {
    return "((%s)0x%xULL)".formatted(type(), random.nextLong() >> random.nextInt(64));
  }

  private String type() {
    return pick(TYPES);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
