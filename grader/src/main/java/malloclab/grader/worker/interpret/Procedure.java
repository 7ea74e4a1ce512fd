package malloclab.grader.worker.interpret;

import malloclab.grader.model.result.Frame;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** One of the program's own methods. */
public final class Procedure {
  private final Class<?> owner;
  private final MethodNode method;
  private final String file;
  private final String name;
  private final Callee callee;
  private @Nullable Body body;
  private boolean isRead;

  /** {@code name} is the method's name in the source. */
  Procedure(Class<?> owner, MethodNode method, String file, String name, Callee callee) {
    this.owner = owner;
    this.method = method;
    this.file = file;
    this.name = name;
    this.callee = callee;
  }

  public Class<?> owner() {
    return owner;
  }

  /** How other code calls it. */
  public Callee callee() {
    return callee;
  }

  public boolean isStatic() {
    return (method.access & Opcodes.ACC_STATIC) != 0;
  }

  public Frame frameAt(int line) {
    return new Frame(file, line, name);
  }

  /**
   * Null if it uses something that the interpreter lacks, such as a try block. The JVM then runs
   * it.
   */
  public @Nullable Body body(ProgramCode code) {
    if (!isRead) {
      isRead = true;
      body = BodyReader.read(code, method);
    }
    return body;
  }

  /** Later calls run these statements. */
  public void replaceBody(Body other) {
    body = other;
  }

  /** Its first line, or 0 if it has none. */
  public int firstLine() {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return 0;
  }
}
