//! What all the parses of one digester share.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use super::context::Context;
use super::rule::RuleTable;
use super::rule_set::Rules;
use crate::digester::matching::Matcher;
use crate::digester::xml::{Location, Parser, ParserOptions, VariableSource};
use crate::error::Result;
use crate::script::AllowList;
use crate::{Jvm, Object, Value};

/// Rules and settings, ready to parse with. It keeps nothing from one parse to the next, so it can
/// be used again after an error, and from any number of threads at once. A clone is cheap.
#[derive(Clone)]
pub struct Digester(pub(in crate::digester) Arc<Prepared>);

pub(in crate::digester) struct Prepared {
    pub jvm: Jvm,
    pub parser: Parser,
    pub parser_options: ParserOptions,
    pub table: Arc<RuleTable>,
    pub settings: Settings,
    /// Reads a plugin's rule file, and is told whether the document chose it. It is handed in since
    /// rule files are made of the built-in rules, and so come after them.
    pub read_rule_file: fn(&Prepared, &RuleFile, bool) -> Result<Rules>,
}

/// Where a rule file is.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum RuleFile {
    File(PathBuf),
    Resource(String),
}

pub(super) type StackHook = Box<dyn Fn(Option<&str>, Value) -> Result<Value> + Send + Sync>;
type Convert = Box<dyn Fn(&mut Context, &str) -> Result<Value> + Send + Sync>;
type OnWarning = Box<dyn Fn(&Location, &str) + Send + Sync>;

#[derive(Default)]
pub struct Settings {
    pub matcher: Matcher,
    /// `None` leaves it to the rules.
    pub namespace_aware: Option<bool>,
    pub class_loader: Option<Object>,
    /// The subclass of `Digester` that Java code is given.
    pub digester_class: Option<String>,
    pub allow_list: Option<AllowList>,
    pub is_lenient: bool,
    pub ignores_missing_properties: bool,
    pub variables: Vec<VariableSource>,
    pub converters: Vec<(String, Convert)>,
    /// Pairs of a class and an attribute.
    pub fake_attributes: Vec<(String, String)>,
    pub on_warning: Option<OnWarning>,
    pub on_push: Option<StackHook>,
    pub on_pop: Option<StackHook>,
}

impl fmt::Debug for Digester {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Digester")
            .field("rules", &self.0.table.rules().collect::<Vec<_>>())
            .finish_non_exhaustive()
    }
}
