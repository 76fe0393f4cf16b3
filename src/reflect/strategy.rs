//! Picks one method from a search, by a chain of strategies.

use std::fmt;

use super::Search;
use super::annotation::expect_annotation_type;
use super::search::{bears, choose};
use crate::call::Method;
use crate::class::Scope;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::handle::Class;
use crate::resolve::{Verdict, table};

/// One way to single out a method. [`Search::pick`] tries several in turn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Strategy {
    /// The method that bears this annotation.
    Annotated(Class),
    /// The method of this name.
    Named(String),
    /// The only method. `equals`, `hashCode` and `toString` do not count beside another.
    Only,
    /// The only method that could be called with arguments of these types.
    Accepting(Vec<Class>),
    /// The method that javac would choose for arguments of these types, were they all overloads.
    MostSpecific(Vec<Class>),
    /// The methods of the earliest class that has any.
    FirstClass,
}

impl Search {
    /// The one method that the first successful strategy finds.
    ///
    /// A strategy that finds none is passed over. One that finds several leaves only those to the
    /// strategies after it.
    ///
    /// ```
    /// use jcall::{Jvm, reflect::{Search, Strategy}};
    /// let jvm = Jvm::shared()?;
    /// let handler = Search::new([jvm.class("java.lang.Appendable")?]).pick([
    ///     Strategy::Annotated(jvm.class("Deprecated")?),
    ///     Strategy::Only,
    ///     Strategy::Accepting(vec![jvm.class("char")?]),
    /// ])?;
    /// assert_eq!(handler.to_string(), "append(char)");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The message says what each strategy found. The kind is
    /// [`Ambiguous`](ErrorKind::Ambiguous) if the last found several, and otherwise
    /// [`NoMatch`](ErrorKind::NoMatch).
    pub fn pick(&self, strategies: impl IntoIterator<Item = Strategy>) -> Result<Method> {
        let mut remaining: Vec<Method> = self.methods()?.collect();
        let mut kind = ErrorKind::NoMatch;
        let mut account = Vec::new();
        for strategy in strategies {
            let found = strategy.apply(&remaining)?;
            account.push((strategy.to_string(), describe(&found)));
            match &found[..] {
                [] => kind = ErrorKind::NoMatch,
                [only] => return Ok(only.clone()),
                _ => (kind, remaining) = (ErrorKind::Ambiguous, found),
            }
        }
        let classes: Vec<&str> =
            self.lookups.iter().map(|lookup| lookup.class.canonical_name()).collect();
        let classes = excerpt(&classes.join(", "));
        Err(Error::new(
            kind,
            format!("no strategy singles out a method of {classes}{}", table(&account)),
        ))
    }
}

impl Strategy {
    fn apply(&self, methods: &[Method]) -> Result<Vec<Method>> {
        let keep = |is_kept: &dyn Fn(&Method) -> Result<bool>| {
            let kept = methods.iter().map(|method| Ok(is_kept(method)?.then(|| method.clone())));
            kept.filter_map(Result::transpose).collect()
        };
        match self {
            Self::Annotated(annotation) => {
                expect_annotation_type(annotation)?;
                keep(&|method| bears(method, annotation))
            }
            Self::Named(name) => keep(&|method| Ok(method.name() == name)),
            Self::Only => keep(&|method| Ok(methods.len() == 1 || !is_of_every_object(method))),
            Self::Accepting(types) => keep(&|method| {
                Ok(choose(std::slice::from_ref(method), types, Scope::default())?
                    != Verdict::NoMatch)
            }),
            Self::MostSpecific(types) => Ok(match choose(methods, types, Scope::default())? {
                Verdict::Chosen(index, _) => vec![methods[index].clone()],
                Verdict::Ambiguous(tied) => {
                    tied.into_iter().map(|index| methods[index].clone()).collect()
                }
                Verdict::NoMatch => Vec::new(),
            }),
            Self::FirstClass => keep(&|method| Ok(method.owner() == methods[0].owner())),
        }
    }
}

fn is_of_every_object(method: &Method) -> bool {
    ["equals(java.lang.Object)", "hashCode()", "toString()"].contains(&method.to_string().as_str())
}

fn describe(found: &[Method]) -> String {
    const MOST_SHOWN: usize = 8;
    let show =
        |method: &Method| format!("{}.{method:#}", method.overload().declaration.holder_type);
    let shown = found.iter().take(MOST_SHOWN).map(show).collect::<Vec<_>>().join(", ");
    match found.len() {
        0 => "found none".into(),
        count @ ..=MOST_SHOWN => format!("found {count}: {shown}"),
        count => format!("found {count}: {shown}, …"),
    }
}

/// Writes it as an error names it: `annotated with Handler`.
impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |types: &[Class]| {
            types.iter().map(|class| class.0.ty().short_name()).collect::<Vec<_>>().join(", ")
        };
        match self {
            Self::Annotated(annotation) => write!(f, "annotated with {}", annotation.0.ty()),
            Self::Named(name) => write!(f, "named {}", excerpt(name)),
            Self::Only => f.write_str("the only method"),
            Self::Accepting(types) => write!(f, "accepting ({})", list(types)),
            Self::MostSpecific(types) => write!(f, "most specific for ({})", list(types)),
            Self::FirstClass => f.write_str("in the first class"),
        }
    }
}
