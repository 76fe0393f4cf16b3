//! The subclass of Commons Digester's `Digester` that users' Java code is given.

use std::collections::HashMap;

use super::sax::{ContentForwarder, locator};
use crate::class::supertypes;
use crate::digester::engine::{Borrower, Context, Request};
use crate::error::{Result, error};
use crate::vm::Env;
use crate::{Class, Implementation, JavaFn, Object, This, Value};

const VERSION_3: &str = "org.apache.commons.digester3.";
pub const TOMCAT: &str = "org.apache.tomcat.util.digester.";
const PACKAGES: [&str; 3] = [VERSION_3, "org.apache.commons.digester.", TOMCAT];

/// What would change or drive the parser, which is not the Java digester's to do.
const UNSUPPORTED: [&str; 3] = ["setRules", "setSubstitutor", "setStackAction"];

#[derive(Clone)]
pub struct JavaDigester {
    pub object: Object,
    /// The user's `Digester` class.
    pub base: Class,
}

/// A document's digesters: one, unless its rules mix versions.
#[derive(Default)]
struct JavaDigesters(Vec<JavaDigester>);

/// The rules that have been added and not yet taken: each with its pattern and its `Digester` class.
#[derive(Default)]
pub struct Added(pub Vec<(String, Object, Class)>);

/// For a class of a Digester, its version's package and the rest of its name.
pub fn package_of(class: &Class) -> Option<(&'static str, &str)> {
    PACKAGES.into_iter().find_map(|package| Some((package, class.name().strip_prefix(package)?)))
}

/// The first of these types of Commons Digester that `class` extends or implements.
pub fn ancestor<'n>(class: &Class, names: &[&'n str]) -> Result<Option<(Class, &'n str)>> {
    let family: Vec<_> = supertypes(&Env::current()?, &class.0)?.into_iter().map(Class).collect();
    let find =
        |name| family.iter().find(|class| package_of(class).is_some_and(|(_, own)| own == name));
    Ok(names.iter().find_map(|&name| Some((find(name)?.clone(), name))))
}

/// Another class from the same jar.
fn beside(known: &Class, name: &str) -> Result<Class> {
    let package = package_of(known).map_or("", |(package, _)| package);
    let loader: Object = known.to_object()?.call("getClassLoader", ())?;
    loader.call("loadClass", format!("{package}{name}"))
}

impl JavaDigester {
    /// The document's digester for the version that `known` is a class of.
    pub fn of(context: &mut Context, known: &Class) -> Result<Self> {
        let base = beside(known, "Digester")?;
        let made = &context.document_state::<JavaDigesters>().0;
        if let Some(made) = made.iter().find(|made| made.base == base) {
            return Ok(made.clone());
        }
        let parse = context.new_borrower();
        let own = context.digester.0.settings.digester_class.clone();
        let own = own.map(|name| context.class(&name)).transpose()?;
        let parent = own.filter(|own| own.is_subtype_of(&base)).unwrap_or_else(|| base.clone());
        let subclass = Subclass { implementation: parent.implementation(), base: base.clone() };
        let subclass = params(named_stacks(objects(subclass, parse), parse), parse);
        let subclass = refusals(adding_rules(place(subclass, parse), parse)?);
        // The user's constructor may add rules and push objects.
        let object = context.lend(|| subclass.implementation.build())?.cast(&base)?;
        let class_loader = match &context.digester.0.settings.class_loader {
            Some(loader) => Some(loader.clone()),
            None => {
                let thread: Object =
                    context.jvm().class("java.lang.Thread")?.call_static("currentThread", ())?;
                thread.call("getContextClassLoader", ())?
            }
        };
        let locator = locator(context.jvm(), parse)?;
        context.lend(|| {
            object.call::<()>("setClassLoader", class_loader)?;
            object.call::<()>("setDocumentLocator", locator)
        })?;
        let made = Self { object, base };
        context.document_state::<JavaDigesters>().0.push(made.clone());
        Ok(made)
    }

    /// A class of this version, by its name below the package.
    pub fn class(&self, name: &str) -> Result<Class> {
        beside(&self.base, name)
    }
}

/// Gives the digester its [`rules`] when it first asks for them, which may be in a constructor.
fn adding_rules(subclass: Subclass, parse: Borrower) -> Result<Subclass> {
    let (base, field) = (subclass.base.clone(), subclass.base.lookup().private().field("rules")?);
    Ok(subclass.with("getRules()", move |this: This| {
        if let Some(rules) = field.get::<Option<Object>>(&this)? {
            return Ok(rules);
        }
        let rules = rules(&base, parse)?;
        field.set(&this, &rules)?;
        rules.call::<()>("setDigester", &*this).map(|()| rules)
    }))
}

/// The `Rules` object, where `addRule` and all its shorthands end.
fn rules(digester: &Class, parse: Borrower) -> Result<Object> {
    let (class, digester) = (beside(digester, "RulesBase")?, digester.clone());
    // In version 3 `add` is final, and ends in this method.
    let is_3 = package_of(&class).is_some_and(|(package, _)| package == VERSION_3);
    let name = if is_3 { "registerRule" } else { "add" };
    let add = move |this: This, pattern: String, rule: Object| {
        this.call_super::<()>(name, (&pattern, &rule))?;
        // The engine has the rule from here on. A plugin adds rules at each of its elements.
        this.call::<()>("clear", ())?;
        parse.with(|context| {
            context.document_state::<Added>().0.push((pattern, rule, digester.clone()));
            Ok(())
        })
    };
    class.implementation().method(name, add).build()
}

struct Subclass {
    implementation: Implementation,
    base: Class,
}

impl Subclass {
    /// Overrides the method with this name or signature, if this version has it.
    fn with<S>(mut self, signature: &str, closure: impl JavaFn<S>) -> Self {
        let lookup = self.base.lookup();
        let found = match signature.contains('(') {
            true => lookup.find_method(signature),
            false => lookup.methods_named(signature).map(|mut all| all.next()),
        };
        // An error here comes again when the subclass is built.
        if !matches!(found, Ok(None)) {
            self.implementation = self.implementation.method(signature, closure);
        }
        self
    }
}

/// [`Borrower::with`], for what a transcript could not repeat.
fn on_stacks<R>(parse: Borrower, work: impl FnOnce(&mut Context) -> Result<R>) -> Result<R> {
    parse.with(|context| refuse_transcript(context).and_then(|()| work(context)))
}

pub fn refuse_transcript(context: &Context) -> Result<()> {
    match context.transcript {
        Some(_) => {
            Err(error!(Conversion, "Java code that works on the digester cannot be transcribed"))
        }
        None => Ok(()),
    }
}

fn objects(subclass: Subclass, parse: Borrower) -> Subclass {
    let peek = move |depth: i32| {
        on_stacks(parse, |context| {
            let depth = usize::try_from(depth).unwrap_or(usize::MAX);
            context.value_of(&context.item_or_null(depth))
        })
    };
    subclass
        .with("push(Object)", move |value: Value| {
            on_stacks(parse, |context| context.push_value(value))
        })
        .with("pop()", move || on_stacks(parse, Context::pop_if_any))
        .with("peek()", move || peek(0))
        .with("peek(int)", peek)
        .with("getCount()", move || on_stacks(parse, |context| Ok(context.stack_len())))
        .with("getRoot()", move || on_stacks(parse, Context::root))
        .with("resetRoot()", move || {
            on_stacks(parse, |context| {
                context.stacks.root = None;
                Ok(())
            })
        })
}

fn named_stacks(subclass: Subclass, parse: Borrower) -> Subclass {
    let peek = move |stack: String, depth: usize| {
        on_stacks(parse, |context| {
            context.peek_named(&stack, depth).or_else(|_| empty_stack(context))
        })
    };
    subclass
        .with("push(String, Object)", move |stack: String, value: Value| {
            on_stacks(parse, |context| context.push_named(&stack, value))
        })
        .with("pop(String)", move |stack: String| {
            on_stacks(parse, |context| match context.named_len(&stack) {
                0 => empty_stack(context),
                _ => context.pop_named(&stack),
            })
        })
        .with("peek(String)", move |stack: String| peek(stack, 0))
        .with("peek(String, int)", peek)
        .with("isEmpty(String)", move |stack: String| {
            on_stacks(parse, |context| Ok(context.named_len(&stack) == 0))
        })
}

fn empty_stack(context: &Context) -> Result<Value> {
    Err(crate::Error::throw(&context.jvm().class("java.util.EmptyStackException")?.construct(())?))
}

fn params(subclass: Subclass, parse: Borrower) -> Subclass {
    let push = move |array: Option<Object>| {
        on_stacks(parse, |context| {
            context.push_param_array(array);
            Ok(())
        })
    };
    let peek = move |depth: usize| on_stacks(parse, |context| context.param_array(depth));
    subclass
        .with("pushParams", push)
        .with("popParams()", move || on_stacks(parse, Context::pop_param_array))
        .with("peekParams()", move || peek(0))
        .with("peekParams(int)", peek)
}

/// Where the parse is, and who gets the content.
fn place(subclass: Subclass, parse: Borrower) -> Subclass {
    let path = move || parse.with(|context| Ok(context.path().to_owned()));
    let namespaces = move || {
        parse.with(|context| Ok(context.cursor.prefixes.iter().cloned().collect::<HashMap<_, _>>()))
    };
    subclass
        .with("getMatch()", path)
        .with("getCurrentElementName()", move || Ok(path()?.rsplit('/').next().map(String::from)))
        .with("getCurrentNamespaces()", namespaces)
        .with("findNamespaceURI(String)", move |prefix: String| Ok(namespaces()?.remove(&prefix)))
        .with("getPublicId()", move || {
            parse.with(|context| Ok(context.public_id().map(String::from)))
        })
        .with("getNamespaceAware()", move || {
            parse.with(|context| Ok(context.cursor.is_namespace_aware))
        })
        .with("setNamespaceAware(boolean)", move |is_aware: bool| {
            parse.with(|context| {
                // As in Digester, it is too late once the document has begun.
                context.cursor.is_namespace_aware |= is_aware && context.path().is_empty();
                Ok(())
            })
        })
        .with("setCustomContentHandler", move |this: This, handler: Option<Object>| {
            this.call_super::<()>("setCustomContentHandler", &handler)?;
            parse.with(|context| {
                context.request = handler
                    .map(|handler| Request::Capture(Box::new(ContentForwarder::new(handler))));
                Ok(())
            })
        })
        // A handler calls this when it is done, which the engine knows for itself.
        .with("endElement", |_: Value, _: Value, _: Value| Ok(()))
}

fn refusals(subclass: Subclass) -> Subclass {
    let refuse = |name: &str| -> Result<()> {
        Err(error!(
            Inaccessible,
            "Digester.{name} is not supported, since jcall parses and matches; see its DigesterBuilder"
        ))
    };
    let subclass = subclass.with("getXMLReader()", move || refuse("getXMLReader"));
    UNSUPPORTED
        .into_iter()
        .fold(subclass, |subclass, name| subclass.with(name, move |_: Value| refuse(name)))
}
