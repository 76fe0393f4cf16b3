import org.apache.commons.digester.Digester;
import org.apache.commons.digester.xmlrules.DigesterLoader;
import org.apache.commons.digester.xmlrules.DigesterRulesSource;
import org.xml.sax.InputSource;

/** What Digester 1 and 2 do in their own way. */
public class Version {
    static Digester load(InputSource rules) {
        return DigesterLoader.createDigester(rules);
    }

    /** For an include: the rules of {@link Users.Everything}. */
    public static class Included implements DigesterRulesSource {
        @Override public void getRules(Digester digester) {
            digester.addRuleSet(new Users.Everything());
        }
    }
}
