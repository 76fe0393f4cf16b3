package agreement;

import agreement.Javac.Source;
import agreement.Site.Form;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * {@code Judge hierarchies|jdk|JAR SEED COUNT FOLDER} draws sites, and writes what javac and java make
 * of them to {@code sites.tsv} in the folder. The folder and any jar must be on the class path.
 */
public final class Judge {
    private static final int CALLS_PER_CLASS = 500;
    private static final Set<String> NO_MATCH = Set.of(
            "cant.apply.symbol", "cant.apply.symbols", "cant.resolve.location.args", "report.access",
            "not.def.public.cant.access");
    /** The method was found, but this form of call cannot reach it. */
    private static final Set<String> WRONG_FORM = Set.of("non-static.cant.be.ref", "illegal.static.intf.meth.call");

    private Judge() {}

    private static final class Call {
        final Site site;
        final Form form;

        Call(Site site, Form form) {
            this.site = site;
            this.form = form;
        }
    }

    public static void main(String[] words) throws Exception {
        Random random = new Random(Long.parseLong(words[1]));
        int count = Integer.parseInt(words[2]);
        Path folder = Path.of(words[3]);
        boolean isGenerated = words[0].equals("hierarchies");
        Javac javac = new Javac(folder, !isGenerated);
        List<Site> sites = isGenerated
                ? Family.draw(random, count, javac)
                : LibrarySites.draw(random, count, words[0].equals("jdk") ? LibrarySites.classesOfJdk() : LibrarySites.classesOfJar(words[0]));
        run(javac, resolve(javac, sites));
        Files.write(folder.resolve("sites.tsv"), sites.stream().map(Site::row).collect(Collectors.toList()));
    }

    /** Gives each site its verdict, and returns the calls that are to be run. */
    private static List<Call> resolve(Javac javac, List<Site> sites) {
        List<Call> calls = new ArrayList<>();
        sites.forEach(site -> site.forms().forEach(form -> calls.add(new Call(site, form))));
        List<Source> sources = write(calls);
        javac.analyze(sources);
        List<Call> runnable = new ArrayList<>();
        for (int i = 0; i < calls.size(); i++) {
            Call call = calls.get(i);
            Source source = sources.get(i / CALLS_PER_CLASS);
            int line = 1 + i % CALLS_PER_CLASS;
            String error = source.errors.getOrDefault(line, "").replace("compiler.err.", "");
            if (!WRONG_FORM.contains(error)) {
                call.site.verdict = error.isEmpty() ? "picks " + source.picks.get(line)
                        : error.equals("ref.ambiguous") ? "ambiguous"
                        : NO_MATCH.contains(error) ? "no-match" : "unjudged " + error;
            }
            if (call.site.instance != null) {
                call.site.outcomes[call.form.ordinal()] = "refused";
                if (error.isEmpty()) {
                    runnable.add(call);
                }
            }
        }
        return runnable;
    }

    private static void run(Javac javac, List<Call> calls) throws IOException, ReflectiveOperationException {
        if (!calls.isEmpty()) {
            javac.compile(write(calls));
        }
        for (int i = 0; i < calls.size(); i++) {
            String outcome;
            try {
                Class.forName("Calls" + i / CALLS_PER_CLASS).getMethod("call" + i).invoke(null);
                outcome = Pool.take();
            } catch (InvocationTargetException thrown) {
                outcome = "throws " + thrown.getCause().getClass().getName();
            }
            calls.get(i).site.outcomes[calls.get(i).form.ordinal()] = outcome;
            if (outcome.equals("unsound")) {
                calls.get(i).site.verdict = "unjudged unsound-varargs";
            }
        }
    }

    private static List<Source> write(List<Call> calls) {
        List<Source> sources = new ArrayList<>();
        for (int first = 0; first < calls.size(); first += CALLS_PER_CLASS) {
            String name = "Calls" + sources.size();
            Source source = new Source(name);
            source.lines.add("public class " + name + " {");
            for (int i = first; i < Math.min(calls.size(), first + CALLS_PER_CLASS); i++) {
                String call = calls.get(i).site.source(calls.get(i).form);
                source.lines.add("public static void call" + i + "() throws Throwable { " + call + "; }");
            }
            source.lines.add("}");
            sources.add(source);
        }
        return sources;
    }
}
