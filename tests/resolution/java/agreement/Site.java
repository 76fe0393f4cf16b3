package agreement;

import java.util.List;
import java.util.StringJoiner;

/** A call to ask about, and what javac and java made of it. */
final class Site {
    /** A call is tried as {@code object.m(…)} and as {@code Type.m(…)} or {@code new Type(…)}. */
    enum Form { ON_OBJECT, ON_CLASS }

    final Class<?> receiver;
    /** {@code new} for a constructor. */
    final String name;
    /** A null element stands for the null type. */
    final List<Class<?>> arguments;
    /** The class to make the receiver from, or null if the call is never to be run. */
    final Class<?> instance;

    /** {@code picks TYPES}, {@code ambiguous}, {@code no-match} or {@code unjudged CODE}. */
    String verdict;
    /** For each form: the method's own note, {@code throws CLASS}, {@code refused}, or {@code -} if not tried. */
    final String[] outcomes = {"-", "-"};

    Site(Class<?> receiver, String name, List<Class<?>> arguments, Class<?> instance) {
        this.receiver = receiver;
        this.name = name;
        this.arguments = arguments;
        this.instance = instance;
    }

    List<Form> forms() {
        return name.equals("new") ? List.of(Form.ON_CLASS) : List.of(Form.values());
    }

    /** The call as Java source. */
    String source(Form form) {
        StringJoiner list = new StringJoiner(", ", "(", ")");
        for (Class<?> argument : arguments) {
            String type = argument == null ? null : argument.getCanonicalName();
            list.add(type == null ? "null" : "(" + type + ") agreement.Pool.sample(" + type + ".class)");
        }
        String type = receiver.getCanonicalName();
        if (form == Form.ON_CLASS) {
            return (name.equals("new") ? "new " + type : type + "." + name) + list;
        }
        String object = instance == null ? "null" : "new " + instance.getCanonicalName() + "()";
        return "((" + type + ") " + object + ")." + name + list;
    }

    /** The line that the Rust side reads. */
    String row() {
        StringJoiner types = new StringJoiner(",");
        arguments.forEach(argument -> types.add(argument == null ? "null" : argument.getTypeName()));
        String made = instance == null ? "-" : instance.getName();
        return String.join("\t", receiver.getTypeName(), name, types.toString(), verdict, made, outcomes[0], outcomes[1]);
    }
}
