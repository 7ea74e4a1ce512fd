package malloclab.grader.worker.interpret;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import malloclab.grader.model.submission.Program;
import malloclab.grader.worker.runtime.LoadedProgram;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The methods of one loading of a program. */
public final class ProgramCode {
  private final LoadedProgram program;
  private final List<Procedure> procedures = new ArrayList<>();
  private final Map<String, Procedure> byName = new HashMap<>();
  private final Map<String, Callee> callees = new HashMap<>();
  private final Map<String, Field> fields = new HashMap<>();

  public ProgramCode(LoadedProgram program) {
    this.program = program;
    for (Program.CompiledClass compiled : program.classes()) {
      ClassNode type = new ClassNode();
      new ClassReader(compiled.metered()).accept(type, ClassReader.SKIP_FRAMES);
      for (MethodNode method : type.methods) {
        if (method.instructions.size() > 0 && !method.name.startsWith("<")) {
          add(type, method);
        }
      }
    }
  }

  /** In the order of the class files. */
  public List<Procedure> procedures() {
    return procedures;
  }

  public Callee callee(Class<?> owner, String name, String descriptor, int opcode) {
    String key = owner.getName() + "." + name + descriptor + (opcode == Opcodes.INVOKESPECIAL);
    Callee known = callees.get(key);
    if (known == null) {
      known = new Callee(owner, name, descriptor, opcode);
      callees.put(key, known);
    }
    return known;
  }

  /** The method that a class declares or inherits, or null if that is not one of the program's. */
  public @Nullable Procedure find(Class<?> type, String name, String descriptor) {
    Procedure found = byName.get(type.getName() + "." + name + descriptor);
    List<Class<?>> parents = new ArrayList<>(List.of(type.getInterfaces()));
    if (type.getSuperclass() != null) {
      parents.add(0, type.getSuperclass());
    }
    for (int i = 0; found == null && type.getClassLoader() == program && i < parents.size(); i++) {
      found = find(parents.get(i), name, descriptor);
    }
    return found;
  }

  Class<?> classNamed(String internalName) throws ClassNotFoundException {
    return Class.forName(internalName.replace('/', '.'), false, program);
  }

  /** The same object each time, so that nodes can be compared by identity. */
  Field field(String owner, String name) throws ReflectiveOperationException {
    for (Class<?> type = classNamed(owner); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name) && field.trySetAccessible()) {
          Field known = fields.putIfAbsent(type.getName() + "." + name, field);
          return known == null ? field : known;
        }
      }
    }
    return classNamed(owner).getField(name);
  }

  private void add(ClassNode type, MethodNode method) {
    Class<?> owner;
    try {
      owner = classNamed(type.name);
    } catch (ClassNotFoundException | LinkageError e) {
      // A class that cannot be loaded cannot have run.
      return;
    }
    String file = String.valueOf(type.sourceFile);
    String name =
        program
            .language()
            .conventions()
            .frameOf(new StackTraceElement(owner.getName(), method.name, file, 1))
            .orElseThrow()
            .function();
    int opcode =
        (method.access & Opcodes.ACC_STATIC) != 0 ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
    Procedure procedure =
        new Procedure(owner, method, file, name, callee(owner, method.name, method.desc, opcode));
    procedures.add(procedure);
    byName.put(owner.getName() + "." + method.name + method.desc, procedure);
  }
}
