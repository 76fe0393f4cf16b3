//! The classes that the tutorials of the JDK, Lucene, PDFBox, Jackson and Scala extend.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::Duration;

use jcall::{Error, Loader, Object, Result, This};

use crate::common::{class, jvm};

fn library(coordinates: &str) -> Result<Loader> {
    jvm().isolated_loader(jcall::maven::resolve([coordinates])?)
}

#[test]
fn a_simple_file_visitor_walks_a_tree() -> Result<()> {
    let root = tempfile::tempdir()?;
    for file in ["a/one.txt", "skipped/two.txt"].map(|file| root.path().join(file)) {
        std::fs::create_dir(file.parent().unwrap())?;
        std::fs::write(file, "pear")?;
    }
    let (sender, visited) = mpsc::channel();
    let skip = class("java.nio.file.FileVisitResult").enum_constant("SKIP_SUBTREE")?;
    let visitor = (class("java.nio.file.SimpleFileVisitor").implementation())
        .type_arguments(["java.nio.file.Path"])
        .method("preVisitDirectory", move |this: This, folder: PathBuf, attributes: Object| {
            match folder.ends_with("skipped") {
                true => Ok(skip.clone()),
                false => this.call_super("preVisitDirectory", (folder, attributes)),
            }
        })
        .method(
            "visitFile(Path, BasicFileAttributes)",
            move |this: This, file: PathBuf, attributes: Object| {
                let size: u64 = attributes.call("size", ())?;
                sender.send((file.clone(), size)).map_err(Error::other)?;
                this.call_super::<Object>("visitFile", (file, attributes))
            },
        )
        .build()?;
    class("java.nio.file.Files").call_static::<()>("walkFileTree", (root.path(), visitor))?;
    assert_eq!(visited.try_iter().collect::<Vec<_>>(), [(root.path().join("a/one.txt"), 4)]);
    Ok(())
}

#[test]
fn a_timer_task_runs_on_the_timers_thread_and_cancels_itself() -> Result<()> {
    let (sender, runs) = mpsc::channel();
    let task = class("java.util.TimerTask").implementation().method("run", move |this: This| {
        let thread: Object = class("Thread").call_static("currentThread", ())?;
        let run = (thread.call::<String>("getName", ())?, this.call::<bool>("cancel", ())?);
        sender.send(run).map_err(Error::other)
    });
    let timer = class("java.util.Timer").construct(("ticker", true))?;
    timer.call::<()>("schedule", (task.build()?, 1, 1))?;
    assert_eq!(runs.recv_timeout(Duration::from_secs(60)), Ok(("ticker".into(), true)));
    timer.call("cancel", ())
}

#[test]
fn a_default_handler_sees_a_document_being_parsed() -> Result<()> {
    let (elements, events) = mpsc::channel();
    let texts = elements.clone();
    let handler = (class("org.xml.sax.helpers.DefaultHandler").implementation())
        .method("startElement", move |_: (), _: (), name: String, attributes: Object| {
            let id: Option<String> = attributes.call("getValue", "id")?;
            elements.send(format!("{name} {id:?}")).map_err(Error::other)
        })
        .method("characters", move |units: jcall::Array<u16>, start: usize, length: usize| {
            let mut text = vec![0; length];
            units.read(start, &mut text)?;
            texts.send(String::from_utf16_lossy(&text)).map_err(Error::other)
        })
        .build()?;
    let factory: Object =
        class("javax.xml.parsers.SAXParserFactory").call_static("newInstance", ())?;
    let parser: Object = factory.call("newSAXParser", ())?;
    let parse = |xml: &'static str| {
        parser.call::<()>("parse", (jcall::io::input_stream(xml.as_bytes())?, &handler))
    };
    parse("<bowl><fruit id='1'>pear</fruit></bowl>")?;
    assert_eq!(events.try_iter().collect::<Vec<_>>(), ["bowl None", "fruit Some(\"1\")", "pear"]);
    assert!(parse("<bowl>").unwrap_err().exception().unwrap().is("org.xml.sax.SAXParseException"));
    Ok(())
}

#[test]
#[ignore = "needs Maven"]
fn a_lucene_analyzer_splits_and_filters_text() -> Result<()> {
    let lucene = library("org.apache.lucene:lucene-core:9.12.1")?;
    let analysis = move |name: &str| lucene.class(&format!("org.apache.lucene.analysis.{name}"));
    let (analyzer, term) = (analysis("Analyzer")?, analysis("tokenattributes.CharTermAttribute")?);
    let of_filter = term.clone();
    let long_words =
        analysis("FilteringTokenFilter")?.implementation().method("accept", move |this: This| {
            Ok(this.call::<Object>("getAttribute", &of_filter)?.call::<i32>("length", ())? > 3)
        });
    let analyzer = analyzer.implementation().method("createComponents", move |_field: String| {
        let source = analysis("standard.StandardTokenizer")?.construct(())?;
        let lower = analysis("LowerCaseFilter")?.construct(&source)?;
        let filtered = long_words.clone().construct(lower)?;
        analysis("Analyzer.TokenStreamComponents")?.construct((source, filtered))
    });
    let stream: Object = analyzer.build()?.call("tokenStream", ("body", "A Ripe PEAR, no fig"))?;
    let (token, mut words) = (stream.call::<Object>("addAttribute", term)?, Vec::new());
    stream.call::<()>("reset", ())?;
    while stream.call("incrementToken", ())? {
        words.push(token.to_string());
    }
    assert_eq!(words, ["ripe", "pear"]);
    Ok(())
}

#[test]
#[ignore = "needs Maven"]
fn a_pdf_text_stripper_adds_each_lines_position() -> Result<()> {
    let pdfbox = library("org.apache.pdfbox:pdfbox:3.0.3")?;
    let pdf = |name: &str| pdfbox.class(&format!("org.apache.pdfbox.{name}"));
    // A font that is not embedded would have PDFBox scan the machine's, and write a cache of them.
    let font_file: Object = pdfbox.as_object().call(
        "getResourceAsStream",
        "org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf",
    )?;
    let (document, page) =
        (pdf("pdmodel.PDDocument")?.construct(())?, pdf("pdmodel.PDPage")?.construct(())?);
    let font: Object =
        pdf("pdmodel.font.PDType0Font")?.call_static("load", (&document, font_file))?;
    document.call::<()>("addPage", &page)?;
    let content = pdf("pdmodel.PDPageContentStream")?.construct((&document, &page))?;
    content.call::<()>("beginText", ())?;
    content.call::<()>("setFont", (font, 12))?;
    content.call::<()>("newLineAtOffset", (72, 700))?;
    content.call::<()>("showText", "Ripe pears")?;
    content.call::<()>("endText", ())?;
    content.call::<()>("close", ())?;
    let mut bytes = Vec::new();
    jcall::io::with_output_stream(&mut bytes, |stream| document.call::<()>("save", stream))?;

    let stripper = (pdf("text.PDFTextStripper")?.implementation())
        .method("writeString", |this: This, text: String, positions: Vec<Object>| {
            let left: f32 = positions[0].call("getXDirAdj", ())?;
            let page: i32 = this.call("getCurrentPageNo", ())?;
            this.get::<Object>("output")?.call::<()>("write", format!("{page}:{left} "))?;
            this.call_super::<()>("writeString", (text, jcall::List(positions)))
        })
        .build()?;
    let saved: Object = pdf("Loader")?.call_static("loadPDF", bytes)?;
    assert_eq!(stripper.call::<String>("getText", saved)?.trim(), "1:72 Ripe pears");
    Ok(())
}

#[test]
#[ignore = "needs Maven"]
fn a_jackson_type_reference_decides_what_json_becomes() -> Result<()> {
    let jackson = library("com.fasterxml.jackson.core:jackson-databind:2.18.2")?;
    let mapper = jackson.class("com.fasterxml.jackson.databind.ObjectMapper")?.construct(())?;
    let reference = jackson.class("com.fasterxml.jackson.core.type.TypeReference")?;
    let read = |json: &str, ty: &str| {
        let kind = reference.implementation().type_arguments([ty]).build()?;
        mapper.call::<Object>("readValue", (json, kind))
    };
    let counts = read(r#"{"pears": [1]}"#, "java.util.Map<String, java.util.List<Long>>")?;
    assert_eq!(counts.to::<BTreeMap<String, Vec<Object>>>()?["pears"][0].class()?, class("Long"));

    let fruit = jackson.compile("public class Fruit { public String name; }")?;
    let bowl: Vec<Object> = read(r#"[{"name": "fig"}]"#, "java.util.List<Fruit>")?.to()?;
    assert_eq!((bowl[0].class()?, bowl[0].get("name")?), (fruit, "fig".to_owned()));
    Ok(())
}

#[test]
#[ignore = "needs Maven"]
fn a_scala_class_keeps_the_methods_that_only_its_bridges_implement() -> Result<()> {
    let scala = library("org.scala-lang:scala3-library_3:3.3.5")?;
    let bits = scala.class("scala.collection.mutable.BitSet")?.implementation().build()?;
    bits.call::<()>("addOne", 3)?;
    let contains = scala.class("scala.collection.SetOps")?.method("contains(Object)")?;
    assert!(contains.call::<bool>(&bits, 3)? && !contains.call::<bool>(&bits, 4)?);
    Ok(())
}
