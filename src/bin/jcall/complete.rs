//! Tab completion. It goes by declared types, so it never runs what has been typed.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use jcall::script::Session;
use jcall::{Class, Jvm, Result, Value};
use rustyline::completion::Completer;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use crate::classes;

pub struct Completion {
    pub session: Session,
    jvm: Jvm,
    /// Listed at the first Tab.
    classes: OnceCell<BTreeSet<String>>,
}

/// What a chain of names and calls leads to.
enum Qualifier {
    Package(String),
    Class(Class),
    Instance(Class),
}

impl Completion {
    pub fn new(jvm: &Jvm, session: Session) -> Self {
        Self { session, jvm: jvm.clone(), classes: OnceCell::new() }
    }

    /// Where the word at the end of `line` starts, and what it could become.
    fn candidates(&self, line: &str) -> (usize, BTreeSet<String>) {
        let before = line.trim_end_matches(is_word_part);
        let prefix = &line[before.len()..];
        let names = match (last_chain(before), before.ends_with(['.', '#'])) {
            (Some(chain), true) => {
                self.qualifier(&chain).and_then(|qualifier| self.members(&qualifier).ok())
            }
            (Some(_), false) => Some(self.simple_names(prefix)),
            (None, _) => None,
        };
        (
            before.len(),
            names.into_iter().flatten().filter(|name| name.starts_with(prefix)).collect(),
        )
    }

    fn classes(&self) -> &BTreeSet<String> {
        self.classes.get_or_init(|| classes::all(&self.jvm).unwrap_or_default())
    }

    fn is_public_class(&self, name: &str) -> bool {
        self.session.class(name).is_ok_and(|class| class.modifiers().is_public())
    }

    fn simple_names(&self, prefix: &str) -> Vec<String> {
        let mut names: Vec<String> = self.session.variables().map(str::to_owned).collect();
        if !prefix.is_empty() {
            let simple = self.classes().iter().filter_map(|name| name.rsplit('.').next());
            names.extend(
                simple
                    .filter(|name| name.starts_with(prefix) && self.is_public_class(name))
                    .map(str::to_owned),
            );
            names.extend(
                self.classes()
                    .iter()
                    .filter_map(|name| name.split_once('.'))
                    .map(|(root, _)| format!("{root}.")),
            );
        }
        names
    }

    fn qualifier(&self, chain: &str) -> Option<Qualifier> {
        let (is_new, chain) =
            chain.strip_prefix("new ").map_or((false, chain), |chain| (true, chain));
        let mut qualifier = Qualifier::Package(String::new());
        for part in chain.split_terminator(['.', '#']) {
            let name = part.trim_end_matches(['(', ')', '[', ']']);
            let suffix = &part[name.len()..];
            let is_class_name = !matches!(qualifier, Qualifier::Instance(_)) && is_new;
            qualifier =
                match self.follow(qualifier, name, suffix.starts_with('(') && !is_class_name)? {
                    Qualifier::Class(class) if suffix.starts_with('(') => {
                        Qualifier::Instance(class)
                    }
                    Qualifier::Class(class) if suffix.starts_with('[') => {
                        Qualifier::Instance(class.array_type().ok()?)
                    }
                    Qualifier::Instance(class) => Qualifier::Instance(
                        suffix
                            .matches('[')
                            .try_fold(class, |class, _| class.component().ok()?)?,
                    ),
                    other => other,
                };
        }
        Some(qualifier)
    }

    fn follow(&self, qualifier: Qualifier, name: &str, is_call: bool) -> Option<Qualifier> {
        let class = match qualifier {
            Qualifier::Package(_) if name == "\"\"" => {
                return self.jvm.class("java.lang.String").ok().map(Qualifier::Instance);
            }
            Qualifier::Package(package) => {
                let path = package + name;
                return Some(match (self.session.get::<Value>(&path), self.session.class(&path)) {
                    (Ok(variable), _) => Qualifier::Instance(variable.class().ok()??),
                    (_, Ok(class)) => Qualifier::Class(class),
                    _ => Qualifier::Package(path + "."),
                });
            }
            Qualifier::Class(class) | Qualifier::Instance(class) => class,
        };
        let declared = match class.field(name) {
            _ if is_call => class.lookup().methods_named(name).ok()?.next()?.result_type(),
            _ if name == "class" => self.jvm.class("java.lang.Class"),
            Ok(field) => field.field_type(),
            Err(_) => {
                return self.session.class(&format!("{class}.{name}")).ok().map(Qualifier::Class);
            }
        };
        declared.ok().map(Qualifier::Instance)
    }

    fn members(&self, qualifier: &Qualifier) -> Result<Vec<String>> {
        let (class, is_static) = match qualifier {
            Qualifier::Package(package) => return Ok(self.in_package(package)),
            Qualifier::Class(class) => (class, true),
            Qualifier::Instance(class) => (class, false),
        };
        let methods =
            class.lookup().methods()?.filter(|method| method.modifiers().is_static() == is_static);
        let fields =
            class.lookup().fields()?.filter(|field| field.modifiers().is_static() == is_static);
        let mut names: Vec<String> = methods.map(|method| format!("{}(", method.name())).collect();
        names.extend(fields.map(|field| field.name().to_owned()));
        if is_static {
            let nested: Vec<Class> = class.to_object()?.call("getClasses", ())?;
            names.extend(
                nested
                    .iter()
                    .filter_map(|class| class.canonical_name().rsplit('.').next())
                    .map(str::to_owned),
            );
            names.push("class".into());
        } else if class.is_array() {
            names.push("length".into());
        }
        Ok(names)
    }

    /// The classes and subpackages of `package`, which ends with its dot.
    fn in_package(&self, package: &str) -> Vec<String> {
        let within =
            self.classes().iter().filter_map(|name| Some((name, name.strip_prefix(package)?)));
        let next_part = |(name, rest): (&String, &str)| match rest.split_once('.') {
            Some((subpackage, _)) => Some(format!("{subpackage}.")),
            None => self.is_public_class(name).then(|| rest.to_owned()),
        };
        within.filter_map(next_part).collect()
    }
}

fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

fn is_class_like(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}

/// The chain that `line` ends with, emptied of arguments, indexes and the text of strings:
/// `f(1, "a b".concat(x).` gives `"".concat().`. Within a literal there is none.
fn last_chain(line: &str) -> Option<String> {
    let (mut chain, mut enclosing) = (String::new(), Vec::new());
    let (mut characters, mut open_angles) = (line.chars(), 0);
    while let Some(character) = characters.next() {
        match character {
            '"' | '\'' => {
                while characters.find(|&next| next == character || next == '\\')? == '\\' {
                    characters.next();
                }
                chain = [character; 2].iter().collect();
            }
            '(' | '[' => enclosing.push(std::mem::take(&mut chain)),
            // After a class these hold type arguments, and elsewhere they are operators.
            '<' if chain.rsplit(['.', ' ']).next().is_some_and(is_class_like) => {
                open_angles += 1;
                enclosing.push(std::mem::take(&mut chain));
            }
            '>' if open_angles > 0 => {
                open_angles -= 1;
                chain = enclosing.pop()?;
            }
            // Parentheses with nothing before them are a cast, and the chain starts after it.
            ')' => {
                chain = enclosing
                    .pop()
                    .filter(|callee| !callee.is_empty())
                    .map_or_else(String::new, |callee| callee + "()")
            }
            ']' => chain = enclosing.pop()? + "[]",
            ' ' if chain == "new" => chain.push(' '),
            _ if is_word_part(character) || matches!(character, '.' | '#') => chain.push(character),
            _ => chain.clear(),
        }
    }
    Some(chain)
}

impl Completer for Completion {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let (start, names) = self.candidates(&line[..cursor]);
        Ok((start, names.into_iter().collect()))
    }
}

impl Hinter for Completion {
    type Hint = String;
}

impl Highlighter for Completion {}
impl Validator for Completion {}
impl Helper for Completion {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tab_offers_classes_members_and_variables() {
        let jvm = Jvm::builder().option("-Xcheck:jni").start().unwrap();
        let mut session = Session::new(&jvm);
        session.eval::<()>("import java.util.*\nvar words = new String[1]\nvar worth = 1").unwrap();
        let completion = Completion::new(&jvm, session);
        for (line, expected) in [
            ("Math.abs(wor", "words worth"),
            ("new ArrayDe", "ArrayDeque"),
            ("StringBuff", "StringBuffer"),
            ("Abstract9", ""),
            ("java.util.concurrent.ato", "atomic."),
            ("java.util.concurrent.TimeU", "TimeUnit"),
            ("jdk.internal.mi", ""),
            ("Integer.MA", "MAX_VALUE"),
            ("Integer#parseI", "parseInt("),
            ("Integer.intV", ""),
            ("Map.En", "Entry"),
            ("System.out.printl", "println("),
            ("String.class.getSi", "getSigners( getSimpleName("),
            ("words.le", "length"),
            ("(Object) words[0].le", "length("),
            (r#"f(1, "a).\"".concat(g(2)).tri"#, "trim("),
            ("new ArrayList<String>(5).trim", "trimToSize("),
            ("new StringBuilder().reverse().rev", "reverse("),
            ("worth > 1 && words.le", "length"),
            ("String.valueOf(worth < 2).tri", "trim("),
            ("\"wor", ""),
            ("System.exit(1).", ""),
        ] {
            let (start, names) = completion.candidates(line);
            assert!(names.iter().all(|name| name.starts_with(&line[start..])), "{line}");
            assert_eq!(Vec::from_iter(names).join(" "), expected, "{line}");
        }
    }
}
