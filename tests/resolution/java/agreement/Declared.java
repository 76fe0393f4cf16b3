package agreement;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A generated method or constructor. Its types are source text. */
final class Declared {
    /** Such as {@code <V extends Number>}, or empty. */
    String variables = "";
    List<String> parameters = new ArrayList<>();
    boolean isVarargs;
    boolean isStatic;
    boolean isAbstract;

    /** This method as a subtype sees it, which gave {@code argument} for the type variable. */
    Declared substituting(String variable, String argument) {
        Declared seen = new Declared();
        seen.variables = variables;
        parameters.forEach(type -> seen.parameters.add(variable == null ? type : type.replace(variable, argument)));
        seen.isVarargs = isVarargs;
        seen.isStatic = isStatic;
        seen.isAbstract = isAbstract;
        return seen;
    }

    /** One line of source. The body notes that it ran. A constructor has no result. */
    String source(String modifiers, String result, String owner) {
        StringJoiner list = new StringJoiner(", ", "(", ")");
        StringJoiner names = new StringJoiner(", ", "new Object[] {", "}");
        for (int i = 0; i < parameters.size(); i++) {
            list.add(parameters.get(i) + (isVarargs && i == parameters.size() - 1 ? "... p" : " p") + i);
            names.add("p" + i);
        }
        String head = String.join(" ", modifiers, variables, result == null ? owner : result + " m") + list;
        String note = "agreement.Pool.ran(\"" + owner + list + "\", " + names + ");";
        if (isVarargs && parameters.get(parameters.size() - 1).equals("V")) {
            // javac can infer an array that is not of the parameter's class, which JNI must not be given.
            String last = "p" + (parameters.size() - 1);
            String isSound = last + " == null || (Object) " + last + " instanceof " + variables.split("[ >]")[2] + "[]";
            note += " if (!(" + isSound + ")) agreement.Pool.unsound();";
        }
        return head + (isAbstract ? ";" : " { " + note + (result == null ? " }" : " return null; }"));
    }
}
