import beans.Leaf;
import beans.Node;
import java.util.EmptyStackException;
import org.apache.commons.digester.*;
import org.apache.commons.digester.plugins.*;
import org.xml.sax.Attributes;

/** Code as users write it for Commons Digester. For version 3, its package is renamed before this is compiled. */
@SuppressWarnings({"rawtypes", "unchecked"})
public class Users {
    static Node top(Digester digester) {
        return (Node) digester.peek();
    }

    /** Reads all that a digester shows. */
    public static class Looking extends AbstractObjectCreationFactory {
        @Override public Object createObject(Attributes attributes) {
            Digester digester = getDigester();
            Object below = digester.peek(9);
            top(digester).many(digester.getMatch(), digester.getCurrentElementName(), digester.getCount(), below,
                    digester.getRoot() == digester.peek(digester.getCount() - 1), digester.getPublicId(),
                    digester.getDocumentLocator().getLineNumber(), attributes.getValue("k"));
            return new Leaf();
        }
    }

    /** Keeps state in itself, and uses a named stack. */
    public static class Counting extends Rule {
        private int count;
        private Node last;

        @Override public void begin(String namespace, String name, Attributes attributes) {
            getDigester().push("names", name + ++count);
        }

        @Override public void body(String namespace, String name, String text) {
            Object innermost = getDigester().peek("names");
            last = top(getDigester());
            last.pair((String) innermost, text);
        }

        @Override public void end(String namespace, String name) {
            getDigester().pop("names");
            try {
                getDigester().peek("names", 0);
            } catch (EmptyStackException expected) {
                last.text("empty " + getDigester().isEmpty("names"));
            }
        }

        @Override public void finish() {
            if (last != null) {
                last.text("counted " + count);
            }
        }
    }

    /** Digester's own rules of every kind, and subclasses of them. */
    public static class Everything extends RuleSetBase {
        @Override public void addRuleInstances(Digester digester) {
            digester.addObjectCreate("b", "beans.Node", "kind");
            digester.addSetProperties("b", new String[] {"label", "open"}, new String[] {"name"});
            digester.addSetTop("b", "adopt");
            digester.addSetNext("b", "add", "beans.Node");
            digester.addRule("b/sub", new ObjectCreateRule("beans.Node", "kind") {});
            digester.addSetProperty("b/set", "p", "k");
            digester.addBeanPropertySetter("b/size");
            digester.addRule("b/count", new Counting());
            digester.addFactoryCreate("b/made", Looking.class.getName());
            digester.addSetRoot("b/made", "add", "beans.Node");
            SetNestedPropertiesRule nested = new SetNestedPropertiesRule("title", "name");
            digester.addRule("b/nested", nested);
            nested.setTrimData(false);

            digester.addCallMethod("b/call", "mixed", 5, new Class[] {int.class, boolean.class, char.class, Double.class, String.class});
            digester.addCallParam("b/call", 0, "k");
            digester.addObjectParam("b/call", 2, 'c');
            digester.addCallParam("b/call/d", 3);
            digester.addCallParamPath("b/call/d", 4);
            digester.addRule("b/own", new CallMethodRule("pair", 2) {});
            digester.addCallParam("b/own", 0, "k");
            try {
                digester.addRule("b/dom", new NodeCreateRule());
            } catch (javax.xml.parsers.ParserConfigurationException e) {
                throw new IllegalStateException(e);
            }
            digester.addRule("b/dom", new Rule() {
                @Override public void end(String namespace, String name) {
                    org.w3c.dom.Element element = (org.w3c.dom.Element) getDigester().peek();
                    ((Node) getDigester().peek(1)).many(element.getTextContent(), element.getFirstChild().getNodeName());
                }
            });
            digester.addRule("learn", new Rule() {
                @Override public void begin(String namespace, String name, Attributes attributes) {
                    getDigester().addCallMethod(attributes.getValue("k"), "text", 0);
                }
            });
        }
    }

    public static class Nesting extends Node {
        public static void addRules(Digester digester, String pattern) {
            digester.addRule(pattern + "/count", new Counting() {
                @Override public void finish() {}
            });
            digester.addRule(pattern + "/p", new PluginCreateRule(Node.class, Leaf.class));
            digester.addSetNext(pattern + "/p", "attach");
            digester.addCallMethod("a/outside", "mark");
        }

        public static void marking(Digester digester, String pattern) {
            digester.addCallMethod(pattern, "mark");
        }
    }

    public static class Plain extends Node {}

    public static class PlainRuleInfo {
        public static void addRules(Digester digester, String pattern) {
            digester.addCallMethod(pattern, "text", 0);
        }
    }

    /** Does what its element says, to show how each failure comes out. */
    public static class Failing extends Rule {
        public static Digester kept;

        @Override public void begin(String namespace, String name, Attributes attributes) throws Exception {
            kept = getDigester();
            if (name.equals("throw")) {
                throw new java.io.IOException("no ink");
            } else if (name.equals("swap")) {
                kept.setRules(new RulesBase());
            }
        }
    }

    /** Adds rules to itself, in its constructor and when a parse begins. */
    public static class Own extends Digester {
        private int issued;

        public Own() {
            addObjectCreate("a", "beans.Node");
        }

        @Override protected void initialize() {
            addRule("a/ticket", new Ticket());
        }
    }

    public static class Ticket extends Rule {
        @Override public void begin(String namespace, String name, Attributes attributes) {
            top(getDigester()).text(name + ++((Own) getDigester()).issued);
        }
    }

    public static class InNamespace extends RuleSetBase {
        @Override public String getNamespaceURI() {
            return "urn:x";
        }

        @Override public void addRuleInstances(Digester digester) {
            digester.addRule("b", new Rule() {
                @Override public void begin(String namespace, String name, Attributes attributes) {
                    top(getDigester()).pair(namespace, getDigester().findNamespaceURI("x"));
                }
            });
        }
    }
}
