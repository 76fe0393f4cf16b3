import org.apache.commons.digester3.Digester;
import org.apache.commons.digester3.Rule;
import org.apache.commons.digester3.binder.AbstractRulesModule;
import org.apache.commons.digester3.binder.DigesterLoader;
import org.apache.commons.digester3.xmlrules.FromXmlRulesModule;
import org.xml.sax.InputSource;

/** What Digester 3 does in its own way. */
public class Version {
    static Digester load(InputSource rules) {
        DigesterLoader loader = DigesterLoader.newLoader(new FromXmlRulesModule() {
            @Override protected void loadRules() {
                loadXMLRules(rules);
            }
        });
        // Not newDigester, whose parser is made at once, with or without namespaces.
        Digester digester = new Digester();
        digester.setClassLoader(Version.class.getClassLoader());
        loader.setClassLoader(Version.class.getClassLoader()).addRules(digester);
        return digester;
    }

    /** For an include: the rules of {@link Users.Everything}, and some that only this version has. */
    public static class Included extends AbstractRulesModule {
        @Override protected void configure() {
            new Users.Everything().addRuleInstances(new Digester() {
                @Override public void addRule(String pattern, Rule rule) {
                    forPattern(pattern).addRule(rule);
                }
            });
            forPattern("").callMethod("mark");
            forPattern("named").setBeanProperty().extractPropertyNameFromAttribute("p");
        }
    }
}
