// The everyday jobs of jsoup: select, read, change, clean and walk a page.

mod bindings;

use std::sync::mpsc;

use bindings::org::jsoup::nodes::{Document_OutputSettings, Element, Node, TextNode};
use bindings::org::jsoup::{Jsoup, parser::Parser, safety::Safelist};
use jcall::{Result, closure};

const PAGE: &str = "<title>Orchard</title><h1 id=top>Pears</h1>\
    <p class='note ripe' data-kind=bosc>See <a href=/bosc>Bosc</a> and <a href=comice>Comice</a>.";

fn main() -> Result<()> {
    let page = Jsoup::parse_2(PAGE, "https://example.org/pears/")?;
    assert_eq!(page.title()?, "Orchard");
    let heading: Option<Element> = page.select_first("h1")?;
    assert_eq!(heading.unwrap().text()?, "Pears");
    assert_eq!(page.get_element_by_id("absent")?, None);

    let mut links = Vec::new();
    for link in page.select("a[href]")? {
        links.push(link?.abs_url("href")?);
    }
    assert_eq!(links, ["https://example.org/bosc", "https://example.org/pears/comice"]);
    assert_eq!(page.select("a")?.each_text()?.get(1)?, "Comice");

    let note = page.expect_first("p")?;
    assert_eq!(note.dataset()?.get("kind")?, "bosc");
    assert_eq!(note.class_names()?.into_iter().collect::<Result<Vec<_>>>()?, ["note", "ripe"]);
    assert_eq!(note.attributes()?.into_iter().next().unwrap()?.get_key()?, "class");
    assert_eq!(note.child_node(0)?.to::<TextNode>()?.text()?, "See ");

    page.output_settings_1(Document_OutputSettings::new()?.pretty_print_1(false)?)?;
    note.empty()?.append_element("b")?.attr_2("lang", "en")?.append_child(TextNode::new("1 < 2")?)?;
    assert_eq!(note.html()?, "<b lang=\"en\">1 &lt; 2</b>");

    let allowed = Safelist::none()?.add_tags(("b", "i"))?.add_attributes("b", "lang")?;
    assert_eq!(Jsoup::clean("<b lang=en onclick=x()>a</b><u>b</u>", allowed)?, "<b lang=\"en\">a</b>b");

    let (sender, names) = mpsc::channel();
    let tree = Jsoup::parse_2("<a><b/></a>", Parser::xml_parser()?)?;
    tree.traverse(closure(move |node: Node, depth: i32| {
        sender.send(format!("{depth}{}", node.node_name()?)).map_err(jcall::Error::other)
    }))?;
    assert_eq!(Vec::from_iter(names.try_iter()), ["0#document", "1a", "2b"]);
    Ok(())
}
