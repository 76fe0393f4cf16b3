package agreement;

import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Draws argument lists that nearly fit a method, since those are where rivals compete. */
final class Arguments {
    private Arguments() {}

    static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    static <T> T pick(Random random, List<T> choices, T otherwise) {
        return choices.isEmpty() ? otherwise : pick(random, choices);
    }

    /** The method's parameter types, each passed through {@code vary}, at about the right arity. */
    static List<Class<?>> near(Executable target, Random random, UnaryOperator<Class<?>> vary) {
        List<Class<?>> types = new ArrayList<>(List.of(target.getParameterTypes()));
        if (target.isVarArgs() && random.nextInt(4) > 0) {
            Class<?> element = types.remove(types.size() - 1).getComponentType();
            for (int more = random.nextInt(4); more > 0; more--) {
                types.add(element);
            }
        } else if (random.nextInt(25) == 0) {
            types.add(Object.class);
        } else if (random.nextInt(25) == 0 && !types.isEmpty()) {
            types.remove(types.size() - 1);
        }
        types.replaceAll(type -> random.nextInt(12) == 0 ? null : vary.apply(type));
        return types;
    }
}
