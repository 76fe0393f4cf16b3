//! The text of each compile error. rustc stops between its phases, so each phase has a program.

use crate::common::program::Program;

/// Compiles each case as the body of a function, and looks for the text in that line's errors. A
/// case with no text must compile.
fn check(cases: &[(&str, &str)]) {
    let mut main = String::from(
        "#![allow(unused)] use jcall::{Object, Result, closure, import, java, scoped_closure}; fn main() {}\n",
    );
    for (index, (body, _)) in cases.iter().enumerate() {
        main += &format!("fn f{index}(list: Object) -> Result<()> {{ {body}; Ok(()) }}\n");
    }
    let mut errors = Program::default().errors(&main);
    let mut surprises = String::new();
    for (index, (body, wanted)) in cases.iter().enumerate() {
        let error = errors.remove(&(index + 1)).unwrap_or_default();
        if !error.contains(wanted) || wanted.is_empty() != error.is_empty() {
            surprises += &format!("{body}\n  should say: {wanted}\n  says: {error}\n");
        }
    }
    assert!(surprises.is_empty() && errors.is_empty(), "{surprises}{errors:?}");
}

#[test]
fn a_slip_of_the_grammar_is_told_the_right_form() {
    const GRAMMAR: &str = "`java!` takes a chain of calls and fields";
    const NO_MEMBER: &str = "`java!` needs a call or a field";
    const ARGUMENT: &str = "`@` takes one chain of calls and fields";
    check(&[
        ("import!(java::util::{List, Map::*}); java!(list.add(@List::of(1), 2);)?", ""),
        ("java!(new StringBuilder())?", "`StringBuilder::new(..)`"),
        ("java!(java.util.List.of();)?", "as in `java::util::List::of(1)`"),
        ("java!(list.add(@java.util.List.of());)?", "as in `java::util::List::of(1)`"),
        ("java!(list.get(0) = 1)?", "`java!` can assign only to a field"),
        ("java!(list.get(0)?.hashCode() as i32)?", GRAMMAR),
        ("java!(list.get(0)?.hashCode() as i32)?", "no rules expected `?`"),
        ("java!(list.size() + 1)?", GRAMMAR),
        ("java!(list.get::<i32>(0))?", GRAMMAR),
        ("java! { list.clear(); list.size() + 1 }?", "no rules expected `+`"),
        ("java!(list instanceof)?", GRAMMAR),
        ("java!(list instanceof String as bool)?", GRAMMAR),
        ("java!(list as String)?", NO_MEMBER),
        ("java!(list)?", NO_MEMBER),
        ("java!(list.add(@list);)?", NO_MEMBER),
        ("java!(list.get(@list.size() - 1);)?", ARGUMENT),
        ("java!(list.add(0, @new Object());)?", ARGUMENT),
        ("import!(java::util::{List, Map as Table})", "`import!` cannot rename a class"),
    ]);
}

#[test]
fn a_wrong_type_is_told_its_remedy() {
    const NO_OBJECT: &str = "is not a Java object, so `java!` cannot use its members";
    check(&[
        ("let all = [Box::new(list)]; java!(all[0].add(java!(all[0].size() as i32)?);)?", ""),
        ("java!(list.add(1))?", "`java!(list.add(1);)` with a `;` inside"),
        ("java!(list.add(java!(list.size())?);)?", "write `@` in its place"),
        ("java!(list.add(0, java!(Integer::MAX_VALUE)?);)?", "write `@` in its place"),
        ("let list = java!(Object::new()); java!(list.notify();)?", NO_OBJECT),
        ("let list = Some(list); java!(list.size();)?", "out of a `Result` or an `Option` first"),
        ("let number = 1i32; java!(number.toString();)?", "with `Jvm::object`"),
        ("java! { let size: i32 = list.size(); size.value; }?", NO_OBJECT),
        (
            "let number = 1i32; java!(number instanceof Integer)?",
            "cannot stand before `instanceof`",
        ),
        (
            "java!(list.removeIf(|word: String| Ok(true));)?",
            "a closure goes in `jcall::closure(..)`",
        ),
        ("let mut n = 0; scoped_closure(n)", "is not a closure that Java can call"),
        ("let n = std::rc::Rc::new(1); scoped_closure(|| Ok(*n))", "between threads safely"),
    ]);
}

#[test]
fn two_imports_at_a_time_are_refused() {
    check(&[(
        "import!(a::B); import!(c::D)",
        "`OnlyOneJavaImportAtATime` is defined multiple times",
    )]);
}

#[test]
fn a_scoped_closure_cannot_outlive_what_it_borrows() {
    check(&[
        ("let mut n = 0; java!(list.forEach(scoped_closure(|_: ()| Ok(n += 1)));)?; drop(n)", ""),
        ("let f = { let n = 1; scoped_closure(|| Ok(n)) }; java!(list.add(f);)?", "`n`"),
        ("let mut n = 0; let f = scoped_closure(|| Ok(n += 1)); n = 2; drop(f)", "E0506"),
    ]);
}
