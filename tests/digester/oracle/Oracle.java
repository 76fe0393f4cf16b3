import java.io.File;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.digester.*;
import org.apache.commons.digester.plugins.*;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;

/** Asks Commons Digester what a document gives. For version 3, its package is renamed before this is compiled. */
public class Oracle {
    static {
        System.setProperty("org.apache.commons.logging.Log", "org.apache.commons.logging.impl.NoOpLog");
    }

    /** The benchmark's baseline: prints what the rule file arguments[0] makes of the document arguments[1]. */
    public static void main(String[] arguments) throws Exception {
        Digester digester = Version.load(new InputSource(new File(arguments[0]).toURI().toString()));
        Object root = digester.parse(new File(arguments[1]));
        System.out.write((root + "\n").getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    /** The root object as text, or null if the parse fails. */
    public static String digest(String rules, String document, Object root) {
        Digester digester = Version.load(new InputSource(new StringReader(rules)));
        digester.setNamespaceAware(rules.contains("namespaceURI"));
        if (root != null) {
            digester.push(root);
        }
        try {
            Object built = digester.parse(new StringReader(document));
            return String.valueOf(built);
        } catch (Exception failure) {
            return null;
        }
    }

    /** What a document gives whose a/plugin elements declare plugins and whose a/p elements make them. */
    public static String plugins(String document) throws Exception {
        Digester digester = new Digester();
        digester.setClassLoader(Oracle.class.getClassLoader());
        digester.setRules(new PluginRules());
        digester.addObjectCreate("a", "beans.Node");
        digester.addRule("a/plugin", new PluginDeclarationRule());
        digester.addRule("a/p", new PluginCreateRule(beans.Node.class));
        digester.addSetNext("a/p", "attach");
        Object built = digester.parse(new StringReader(document));
        return built.toString();
    }

    /** For each element, its path and the patterns that fired there. */
    public static String[] fired(String matcher, String[] patterns, String document) throws Exception {
        Rules rules = matcher.equals("Standard") ? new RulesBase()
                : matcher.equals("Extended") ? new ExtendedBaseRules()
                : new RegexRules(new SimpleRegexMatcher());
        List<String> lines = new ArrayList<>();
        Digester digester = new Digester();
        digester.setRules(rules);
        for (String pattern : patterns) {
            digester.addRule(pattern, new Rule() {
                @Override public void begin(String namespace, String name, Attributes attributes) {
                    lines.add(getDigester().getMatch() + " " + pattern);
                }
            });
        }
        digester.parse(new StringReader(document));
        return lines.toArray(new String[0]);
    }
}
