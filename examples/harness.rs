//! A small test harness. It runs each method of a Java class that bears an annotation, on a new
//! object, and holds it to the exception that the annotation's `expected` element names.
//!
//! ```text
//! cargo run --example harness
//! cargo run --example harness -- 'classes:lib/*' com.example.ParserTest org.junit.Test
//! ```

use std::process::ExitCode;

use jcall::reflect::{Annotated, Search};
use jcall::{Class, Error, ErrorKind, Jvm, Method, Result};

fn main() -> Result<ExitCode> {
    let (class, annotation) = match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => {
            let class = Jvm::shared()?.compile(include_str!("java/DequeChecks.java"))?;
            let annotation =
                class.loader()?.expect("only the JDK has no loader").class("DequeChecks.Check")?;
            (class, annotation)
        }
        [class_path, class, annotation] => {
            let jvm = Jvm::builder().class_path(class_path).start()?;
            (jvm.class(class)?, jvm.class(annotation)?)
        }
        _ => {
            eprintln!("usage: harness [CLASS_PATH CLASS ANNOTATION]");
            return Ok(ExitCode::from(2));
        }
    };

    let (mut passed, mut failed) = (0, 0);
    for method in Search::new([class.lookup().private()]).annotated(&annotation).methods()? {
        let (is_pass, note) = judge(run(&class, &method), expected(&method, &annotation)?)?;
        println!("{:4} {}{note}", if is_pass { "ok" } else { "FAIL" }, method.name());
        *(if is_pass { &mut passed } else { &mut failed }) += 1;
    }
    println!("{passed} passed, {failed} failed");
    Ok(if passed > 0 && failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn run(class: &Class, method: &Method) -> Result<()> {
    let object = class.lookup().private().construct(()).map_err(|error| {
        // What a constructor throws must not pass for the exception that the method should throw.
        Error::new(ErrorKind::Other, format!("cannot make the object: {error}"))
    })?;
    method.call(&object, ())
}

/// The annotation's `expected` element, unless that is missing or left at its default.
fn expected(method: &Method, annotation_type: &Class) -> Result<Option<Class>> {
    let element = annotation_type.lookup().find_method("expected()")?;
    let (Some(element), Some(annotation)) = (element, method.annotation(annotation_type)?) else {
        return Ok(None);
    };
    let default = element.default_value()?.map(|value| value.to::<Class>()).transpose()?;
    Ok(Some(annotation.get("expected")?).filter(|class| Some(class) != default.as_ref()))
}

/// Whether it passed, and what to say after its name.
fn judge(outcome: Result<()>, expected: Option<Class>) -> Result<(bool, String)> {
    Ok(match (outcome, expected) {
        (Ok(()), None) => (true, String::new()),
        (Ok(()), Some(expected)) => (false, format!(": did not throw {expected}")),
        (Err(error), None) => (false, format!(": {error}")),
        (Err(error), Some(expected)) => match error.exception() {
            Some(thrown) if thrown.throwable().is_instance_of(&expected)? => {
                (true, format!(": threw {}, as expected", thrown.class_name()))
            }
            _ => (false, format!(": expected {expected}, but got {error}")),
        },
    })
}
