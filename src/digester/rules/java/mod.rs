//! Users' Java code that was written for Commons Digester 1, 2 or 3, or for Tomcat's copy of it.
//!
//! All of it is given a subclass of the user's own `Digester`, whose stacks are the parse's and whose
//! rules go to the engine.

mod digester;
mod rule;
mod sax;
mod stock;
mod tomcat;

use std::sync::Arc;

use self::digester::{Added, JavaDigester, package_of};
use self::rule::JavaRule;
pub(super) use self::sax::sax_attributes;
use crate::digester::engine::{Context, Entry, Rule, Rules, join};
use crate::error::{Result, error};
use crate::{Class, Lookup, Method, Object};

impl Rules {
    /// Adds the rules of a Java class that was written for Commons Digester, with `prefix` before
    /// each pattern. This is a rule file's `<include class="…"/>`.
    ///
    /// The class is a `RuleSet`, a `DigesterRulesSource` or a `RulesModule`. Or it is a `Rule`, whose
    /// pattern is then `prefix` itself. It needs its Digester jar, and is made anew for each document.
    ///
    /// ```no_run
    /// use jcall::digester::{Digester, Rules};
    ///
    /// let rules = Rules::new()
    ///     .include_class("", "com.shop.ShopRuleSet")
    ///     .include_class("shop/item/price", "com.shop.PriceRule");
    /// let digester = Digester::new(rules)?;
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn include_class(mut self, prefix: &str, class: &str) -> Self {
        self.entries.push(included_class(prefix, class));
        self
    }
}

/// Stands for a class's rules until a document is parsed, and has the words to describe it.
struct Placeholder(String);

impl Rule for Placeholder {
    fn describe(&self) -> String {
        self.0.clone()
    }
}

pub fn included_class(prefix: &str, class: &str) -> Entry {
    let name = class.to_owned();
    let expand = move |context: &mut Context, entry: &Entry| rules_of_class(context, &name, entry);
    let rule = Arc::new(Placeholder(format!("include class {class}")));
    Entry { expand: Some(Arc::new(expand)), ..Entry::new(Some(prefix), rule) }
}

/// Stands for the rules that the user's subclass of `Digester` adds to itself.
pub fn own_digester(class: &str) -> Entry {
    let name = class.to_owned();
    let expand = move |context: &mut Context, _: &Entry| {
        let class = context.class(&name)?;
        let Some((base, _)) = digester::ancestor(&class, &["Digester"])? else {
            return Err(error!(
                Conversion,
                "{class} does not extend Digester, of Commons or of Tomcat"
            ));
        };
        let java = JavaDigester::of(context, &base)?;
        // A parse starts with this, and it calls the `initialize` that subclasses override.
        let configure = base.lookup().private().method("configure()")?;
        context.lend(|| configure.call::<()>(&java.object, ()))?;
        take_added_by(context, &name)
    };
    let rule = Arc::new(Placeholder(format!("digester class {class}")));
    Entry { expand: Some(Arc::new(expand)), ..Entry::new(Some(""), rule) }
}

fn rules_of_class(context: &mut Context, name: &str, include: &Entry) -> Result<Vec<Entry>> {
    const KINDS: [&str; 4] =
        ["xmlrules.DigesterRulesSource", "binder.RulesModule", "RuleSet", "Rule"];
    let class = context.constructible(name, false)?;
    let Some((base, kind)) = digester::ancestor(&class, &KINDS)? else {
        return Err(error!(
            Conversion,
            "{class} is not a DigesterRulesSource, RulesModule, RuleSet or Rule of Commons Digester or of Tomcat"
        ));
    };
    let java = JavaDigester::of(context, &base)?;
    let mut prefix = include.pattern.as_deref().unwrap_or_default();
    let source = context.lend(|| class.construct(()))?;
    if kind == "binder.RulesModule" {
        let module = prefixed(&java, source, std::mem::take(&mut prefix))?;
        context.lend(|| {
            let modules = base.array_of(&[module])?;
            let loader: Object =
                java.class("binder.DigesterLoader")?.call_static("newLoader", modules)?;
            loader
                .call::<()>("setClassLoader", java.object.call::<Object>("getClassLoader", ())?)?;
            loader.call::<()>("addRules", &java.object)
        })?;
    } else {
        context.lend(|| match kind {
            "RuleSet" => java.object.call::<()>("addRuleSet", &source),
            "Rule" => java.object.call("addRule", ("", &source)),
            _ => source.call("getRules", &java.object),
        })?;
    }
    let placed = |entry: Entry| Entry {
        pattern: entry.pattern.as_deref().map(|own| join(prefix, own.trim_start_matches('/'))),
        namespace: entry.namespace.clone().or_else(|| include.namespace.clone()),
        ..entry
    };
    Ok(take_added_by(context, name)?.into_iter().map(placed).collect())
}

/// Digester 3 refuses an empty pattern, so a module must be given its prefix beforehand.
fn prefixed(java: &JavaDigester, module: Object, prefix: &str) -> Result<Object> {
    let (binder_class, prefix) = (java.class("xmlrules.PrefixedRulesBinder")?, prefix.to_owned());
    java.class("binder.RulesModule")?.implement(move |binder: Object| {
        module
            .call::<()>("configure", binder_class.lookup().private().construct((binder, &prefix))?)
    })
}

/// The method `name(Digester, String)`, by which a plugin adds its rules.
pub(super) fn rules_method(lookup: Lookup, name: &str) -> Result<Option<Method>> {
    for method in lookup.methods_named(name)?.filter(|method| method.parameter_count() == 2) {
        // Without its Digester jar, a class can still be a plugin that has other rules.
        let Ok(types) = method.parameter_types() else { continue };
        if is_digester(&types[0]) && types[1].name() == "java.lang.String" {
            return Ok(Some(method));
        }
    }
    Ok(None)
}

/// The rules that such a method adds for the present element, with their full patterns.
pub(super) fn rules_from(
    context: &mut Context,
    method: &Method,
    receiver: Option<&Object>,
) -> Result<Vec<Entry>> {
    let java = JavaDigester::of(context, &method.parameter_types()?[0])?;
    let arguments = (&java.object, context.path().to_owned());
    context.lend(|| match receiver {
        Some(receiver) => method.call::<()>(receiver, arguments),
        None => method.call_static(arguments),
    })?;
    take_added_by(context, &method.declaring_class()?.to_string())
}

fn take_added_by(context: &mut Context, class: &str) -> Result<Vec<Entry>> {
    let origin = Some(format!("added by {class}"));
    Ok(take_added(context)?
        .into_iter()
        .map(|entry| Entry { origin: origin.clone(), ..entry })
        .collect())
}

/// Calls a factory's `setDigester`, if it has that of Commons Digester.
pub(super) fn give_digester(context: &mut Context, factory: &Object) -> Result<()> {
    for method in factory.class()?.lookup().methods_named("setDigester")? {
        if let Ok([wanted]) = method.parameter_types().as_deref()
            && is_digester(wanted)
        {
            let java = JavaDigester::of(context, wanted)?;
            context.lend(|| method.call::<()>(factory, &java.object))?;
        }
    }
    Ok(())
}

/// Hands the engine the rules that Java code has added in the middle of a document.
pub(super) fn add_pending_rules(context: &mut Context) -> Result<()> {
    let entries = take_added(context)?;
    context.added.extend(entries);
    Ok(())
}

/// Rules are looked at only once the code that added them has returned, since it may still set them up.
fn take_added(context: &mut Context) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for (pattern, object, base) in std::mem::take(&mut context.document_state::<Added>().0) {
        let java = JavaDigester::of(context, &base)?;
        let rule = match stock::equivalent(&object)? {
            Some(rule) => rule,
            None => Arc::new(JavaRule::new(&java, &object, add_pending_rules)?),
        };
        let namespace = object.call("getNamespaceURI", ())?;
        entries.push(Entry { namespace, ..Entry::new(Some(&pattern), rule) });
    }
    Ok(entries)
}

fn is_digester(class: &Class) -> bool {
    package_of(class).is_some_and(|(_, name)| name == "Digester")
}
