package malloclab.grader.compile.bytecode;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import malloclab.grader.compile.bytecode.ClassSet.Use;
import malloclab.grader.compile.bytecode.ReachableCode.OwnMethod;
import malloclab.grader.model.result.Frame;
import malloclab.grader.model.submission.Constants;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** Counts the {@link Constants} in the code that an allocator can reach. */
final class ConstantCounter {
  /** Several times the largest reference allocator. Beyond it, the order of calls could be data. */
  private static final int FREE_INSTRUCTIONS = 10_000;

  /** The methods of strings and their builders that give no way to read a character. */
  private static final Set<String> WRITING_TEXT =
      Set.of("<init>", "append", "toString", "valueOf", "repeat", "concat", "isEmpty");

  /** Code can read text a piece at a time only if it has one of these, and one of the next. */
  private static final Set<String> CUTTING_TEXT = Set.of("format", "formatted", "setLength");

  private static final Set<String> COMPARING_TEXT = Set.of("equals", "hashCode", "length");

  private static final Set<String> NUMBER_CLASSES =
      Set.of("Math", "Integer", "Long", "Short", "Byte", "Character", "Boolean", "Float", "Double");

  private final ClassSet classes;
  private final Set<String> texts = new HashSet<>();
  private long numberBytes;
  private long textBytes;
  private long instructions;
  private String reader = "";
  private String cutter = "";
  private boolean comparesText;

  ConstantCounter(ClassSet classes) {
    this.classes = classes;
  }

  Constants count(String main) {
    ReachableCode code = new ReachableCode(classes);
    // Neither can change a mark.
    code.ignoreCallbacks(Set.of("check", "layout"));
    code.call(new Use(main, "<init>", "()V"));
    Frame largest = new Frame(main, 1);
    long most = -1;
    for (OwnMethod own : code.methods()) {
      long before = numberBytes + textBytes;
      count(own);
      if (numberBytes + textBytes - before > most && own.method().instructions.size() > 0) {
        most = numberBytes + textBytes - before;
        largest = ClassSet.frame(own.type(), own.method().instructions.getFirst());
      }
    }
    String why = reader.isEmpty() && comparesText ? cutter : reader;
    return new Constants(
        numberBytes + Math.max(0, instructions - FREE_INSTRUCTIONS),
        why.isEmpty() ? 0 : textBytes,
        why,
        largest);
  }

  private void count(OwnMethod own) {
    // An exception's message, or a class's name, can give any of these names to the code.
    addText(own.type().name);
    addText(own.method().name);
    for (LocalVariableNode variable :
        own.method().localVariables == null
            ? List.<LocalVariableNode>of()
            : own.method().localVariables) {
      addText(variable.name);
    }
    // Whether a piece of text makes a library method throw says something about that text.
    comparesText |= !own.method().tryCatchBlocks.isEmpty();
    List<Long> nextIndexes = new ArrayList<>();
    int previous = Opcodes.NOP;
    for (AbstractInsnNode instruction : own.method().instructions) {
      if (instruction.getOpcode() < 0) {
        continue;
      }
      Number number = numberIn(instruction);
      if (number == null) {
        countOther(instruction, own.type());
      } else if (previous != Opcodes.DUP || !isNextIndex(number.longValue(), nextIndexes)) {
        numberBytes += bytesOf(number);
      }
      previous = instruction.getOpcode();
    }
  }

  /** The indexes in an array initialiser are javac's, and hold no data. Initialisers may nest. */
  private static boolean isNextIndex(long value, List<Long> nextIndexes) {
    int open = nextIndexes.lastIndexOf(value);
    if (value != 0 && open < 0) {
      return false;
    }
    nextIndexes.subList(value == 0 ? nextIndexes.size() : open, nextIndexes.size()).clear();
    nextIndexes.add(value + 1);
    return true;
  }

  private void countOther(AbstractInsnNode instruction, ClassNode type) {
    int opcode = instruction.getOpcode();
    boolean fillsArray =
        opcode == Opcodes.DUP || opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE;
    instructions += fillsArray ? 0 : 1;
    if (instruction instanceof LdcInsnNode constant && constant.cst instanceof String text) {
      addText(text);
    } else if (instruction instanceof IincInsnNode increment) {
      numberBytes += bytesOf(increment.incr);
    } else if (instruction instanceof LookupSwitchInsnNode choice) {
      for (int key : choice.keys) {
        numberBytes += 1 + bytesOf(key);
      }
    } else if (instruction instanceof TableSwitchInsnNode choice) {
      numberBytes += choice.labels.size();
    }
    for (Use use : ClassSet.uses(instruction)) {
      addText(use.owner());
      addText(use.name());
      boolean onText =
          use.owner().equals("java/lang/String") || use.owner().equals("java/lang/StringBuilder");
      if (onText && COMPARING_TEXT.contains(use.name())) {
        comparesText = true;
      } else if (onText
          && (CUTTING_TEXT.contains(use.name())
              || use.name().equals("append") && use.descriptor().contains("II)"))) {
        cutter = cutter.isEmpty() ? describe(use, type, instruction) : cutter;
      } else if (reader.isEmpty() && mayReadText(use)) {
        reader = describe(use, type, instruction);
      }
    }
  }

  private static String describe(Use use, ClassNode type, AbstractInsnNode instruction) {
    return ClassSet.frame(type, instruction)
        + " uses "
        + ClassSet.dotted(use.owner())
        + "."
        + use.name();
  }

  /** False only for what is known to pass text on without looking at it. */
  private boolean mayReadText(Use use) {
    String owner = use.owner();
    if (!use.descriptor().startsWith("(")
        || classes.isOwn(use)
        || owner.startsWith("malloclab/")
        || owner.startsWith("java/lang/invoke/")) {
      return false;
    }
    if (owner.equals("java/lang/String") || owner.equals("java/lang/StringBuilder")) {
      return !WRITING_TEXT.contains(use.name());
    }
    boolean takesObjects =
        use.descriptor().substring(0, use.descriptor().indexOf(')')).contains(";");
    boolean isNumberClass = NUMBER_CLASSES.contains(owner.substring(owner.lastIndexOf('/') + 1));
    boolean makesPlainObject = use.name().equals("<init>") && owner.startsWith("java/lang/");
    return !(isNumberClass && !takesObjects
        || makesPlainObject && !isNumberClass
        || owner.equals("java/io/PrintStream")
        || use.name().equals("desiredAssertionStatus")
        || use.name().equals("requireNonNull"));
  }

  private void addText(String text) {
    if (texts.add(text)) {
      for (int i = 0; i < text.length(); i++) {
        textBytes += text.charAt(i) < 0x100 ? 1 : 2;
      }
    }
  }

  private static @Nullable Number numberIn(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
      return opcode - Opcodes.ICONST_0;
    }
    if (instruction instanceof IntInsnNode push && opcode != Opcodes.NEWARRAY) {
      return push.operand;
    }
    return instruction instanceof LdcInsnNode constant && constant.cst instanceof Number number
        ? number
        : null;
  }

  /**
   * Never more than it would take in an array, so a table that is allowed is allowed as code too.
   */
  private static int bytesOf(Number number) {
    if (number instanceof Double || number instanceof Float) {
      return number instanceof Double ? Double.BYTES : Float.BYTES;
    }
    long value = number.longValue();
    int bits = Long.SIZE - Long.numberOfLeadingZeros(value < 0 ? ~value << 1 : value);
    return Math.max(1, (bits + 7) / 8);
  }
}
