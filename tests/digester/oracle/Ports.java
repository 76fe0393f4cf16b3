import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.apache.tomcat.util.descriptor.web.WebRuleSet;
import org.apache.tomcat.util.descriptor.web.WebXml;
import org.apache.tomcat.util.digester.*;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;

/** Code as users write it for Tomcat's Digester. */
public class Ports implements RuleSet {
    @Override public void addRuleInstances(Digester digester) {
        digester.addObjectCreate("port", "Ports$Port", "className");
        digester.addSetProperties("port", new String[] {"className", "remark"});
        digester.addCallMethod("port/host", "note", 0);
        digester.addCallMethod("port/pair", "setProperty", 2);
        digester.addCallParam("port/pair/key", 0);
        digester.addCallParam("port/pair/value", 1);
        digester.addFactoryCreate("port/place", new AbstractObjectCreationFactory() {
            @Override public Object createObject(Attributes attributes) {
                return getDigester().getMatch() + " " + getDigester().getCount();
            }
        }, false);
        digester.addSetNext("port/place", "note", "java.lang.String");
    }

    public static class Port implements SetPropertiesRule.Listener {
        private final List<String> calls = new ArrayList<>();

        public void setNumber(int number) { note("number " + number); }
        public boolean setProperty(String name, String value) { return calls.add(name + "=" + value); }
        public void note(String text) { calls.add(text); }
        @Override public void endSetPropertiesRule() { note("set"); }
        @Override public String toString() { return calls.toString(); }
    }

    /** What Tomcat itself builds. */
    public static Object digest(String xml, boolean isWebXml) throws Exception {
        Digester digester = new Digester();
        digester.addRuleSet(isWebXml ? new WebRuleSet() : new Ports());
        if (isWebXml) {
            digester.push(new WebXml());
        }
        return digester.parse(new InputSource(new StringReader(xml)));
    }
}
