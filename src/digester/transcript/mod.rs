//! Records the Java that a parse performs, as statements.

mod layout;
mod literal;

pub(super) use layout::check_class_name;

use crate::class::supertypes;
use crate::digester::argument::Argument;
use crate::error::{Result, error};
use crate::vm::Env;
use crate::{Class, Jvm, Method, Object, Utf16, Value};

const MAX_STATEMENTS: usize = 1_000_000;

pub(super) struct Transcript {
    jvm: Jvm,
    /// A `java.util.IdentityHashMap` from each object to its index in `variables`.
    indices: Object,
    variables: Vec<Variable>,
    /// How many of the variables were on the stack before the parse.
    given: usize,
    statements: Vec<Statement>,
    /// The variables that the statement being written has named so far.
    uses: Vec<usize>,
}

struct Variable {
    name: String,
    class: Class,
}

struct Statement {
    expression: String,
    uses: Vec<usize>,
    /// The variable that takes the result, and whether that needs a cast.
    defines: Option<(usize, bool)>,
    /// Roughly how many values it pushes, as a measure of its bytecode.
    weight: usize,
}

impl Transcript {
    pub fn new(jvm: &Jvm, given: &[Value]) -> Result<Self> {
        let indices = jvm.class("java.util.IdentityHashMap")?.construct(())?;
        let (variables, statements, uses) = (Vec::new(), Vec::new(), Vec::new());
        let mut transcript =
            Self { jvm: jvm.clone(), indices, variables, given: 0, statements, uses };
        for value in given {
            if let Value::Object(object) = value
                && transcript.index_of(object)?.is_none()
            {
                transcript.define(object, nearest_nameable(object.class()?)?)?;
                transcript.given += 1;
            }
        }
        Ok(transcript)
    }

    pub fn call(
        &mut self,
        method: &Method,
        receiver: Option<&Object>,
        arguments: &[Argument<'_>],
        result: &Value,
    ) -> Result<()> {
        if self.statements.len() == MAX_STATEMENTS {
            return Err(error!(Limit, "a transcript has more than {MAX_STATEMENTS} statements"));
        }
        let callee = match receiver.filter(|_| !method.modifiers().is_static()) {
            Some(receiver) => format!("{}.{}", self.receiver(receiver, method)?, method.name()),
            None if method.is_constructor() => format!("new {}", name_of(&method.owner())?),
            None => format!("{}.{}", name_of(&method.owner())?, method.name()),
        };
        let expression = format!("{callee}({})", self.arguments(method, arguments)?.join(", "));
        let mut defines = None;
        if let Value::Object(object) = result
            && self.index_of(object)?.is_none()
            && self.constant(object)?.is_none()
        {
            let (declared, actual) = (method.result_type()?, nearest_nameable(object.class()?)?);
            let is_declared = declared.is_subtype_of(&actual) && is_nameable(&declared)?;
            let class = if is_declared { declared } else { actual };
            defines = Some((self.define(object, class)?, !is_declared));
        }
        let uses = std::mem::take(&mut self.uses);
        let weight = 2 + arguments.len() + expression.len() / 10_000;
        self.statements.push(Statement { expression, uses, defines, weight });
        Ok(())
    }

    /// The source of a class whose `build` method does all that was recorded, and returns `root`.
    pub fn finish(mut self, class_name: &str, root: &Value) -> Result<String> {
        let (expression, class) = self.value(root)?;
        let class = match class {
            Some(class) => name_of(&class)?.to_owned(),
            None => "java.lang.Object".into(),
        };
        let result = Statement {
            expression,
            uses: std::mem::take(&mut self.uses),
            defines: None,
            weight: 0,
        };
        Ok(literal::ascii(&layout::write(&self, class_name, &class, &result)))
    }

    /// The receiver, seen as a class through which exactly this method is called.
    fn receiver(&mut self, receiver: &Object, method: &Method) -> Result<String> {
        let (text, class) = self.value(&Value::Object(receiver.clone()))?;
        let (overload, holder) = (method.overload(), method.declaring_class()?);
        let is_erased = overload.parameters == overload.erased;
        let declares = |class: &Class| -> Result<bool> {
            let mut rivals = class.lookup().methods_named(method.name())?;
            Ok(rivals.any(|rival| rival.overload().erased == overload.erased))
        };
        if is_erased && class.as_ref().map_or(Ok(false), declares)? {
            return Ok(text);
        }
        let family = supertypes(&Env::current()?, &receiver.class()?.0)?.into_iter().map(Class);
        // Through the raw class that declares it, a generic method takes its erased types.
        for class in std::iter::once(holder).chain(family) {
            if is_nameable(&class)? && declares(&class)? {
                return Ok(format!("(({}) {text})", class.canonical_name()));
            }
        }
        Err(error!(Inaccessible, "Java source cannot call {method:?}: no public class offers it"))
    }

    /// Each argument, cast where that is needed to pick the same overload.
    fn arguments(&mut self, method: &Method, arguments: &[Argument<'_>]) -> Result<Vec<String>> {
        let mut written = Vec::new();
        for argument in arguments {
            written.push(match argument {
                Argument::Text(text) => self.string(&text.encode_utf16().collect::<Vec<_>>()),
                Argument::Value(value) => self.value(value)?,
            });
        }
        let mut types = method.parameter_types()?;
        let last = match arguments.last() {
            Some(Argument::Value(Value::Null(class))) => class.as_ref(),
            _ => written.last().and_then(|(_, class)| class.as_ref()),
        };
        let ends_in_array = written.len() == types.len()
            && last.zip(types.last()).is_none_or(|(given, wanted)| given.is_subtype_of(wanted));
        if method.is_varargs()
            && !ends_in_array
            && let Some(component) =
                types.pop().map(|array| array.component()).transpose()?.flatten()
        {
            types.resize(written.len(), component);
        }
        let cast = |((text, given), wanted): ((String, Option<Class>), Class)| {
            Ok(match given {
                Some(given) if given == wanted => text,
                Some(_) if !is_nameable(&wanted)? => text,
                // `(Object) -1` would be read as a subtraction.
                _ if text.starts_with('-') => format!("({}) ({text})", name_of(&wanted)?),
                _ => format!("({}) {text}", name_of(&wanted)?),
            })
        };
        written.into_iter().zip(types).map(cast).collect()
    }

    /// An expression and its static type.
    fn value(&mut self, value: &Value) -> Result<(String, Option<Class>)> {
        let Value::Object(object) = value else {
            let Some(text) = literal::scalar(value) else { return Ok(("null".into(), None)) };
            return Ok((text, value.class()?));
        };
        if let Some(index) = self.index_of(object)? {
            self.uses.push(index);
            let Variable { name, class } = &self.variables[index];
            return Ok((name.clone(), Some(class.clone())));
        }
        let class = object.class()?;
        self.constant(object)?.ok_or_else(|| {
            error!(
                Conversion,
                "a {class} cannot be transcribed, since it was neither on the stack before the \
                 parse nor made through the Context"
            )
        })
    }

    /// A string, a wrapper, a class or an enum constant, which source can state outright.
    fn constant(&self, object: &Object) -> Result<Option<(String, Option<Class>)>> {
        let class = object.class()?;
        let text = if class.0 == self.jvm.0.string {
            return Ok(Some(self.string(&object.to::<Utf16>()?.0)));
        } else if class.0 == self.jvm.0.class {
            format!("{}.class", name_of(&object.to()?)?)
        } else if let Some(kind) = class.0.key().unboxed() {
            let unboxed =
                Value::Object(object.clone()).cast(&Class(self.jvm.0.primitive(kind).clone()))?;
            format!("{class}.valueOf({})", literal::scalar(&unboxed).unwrap_or_default())
        } else if class.is_subtype_of(&self.jvm.class("java.lang.Enum")?) {
            let (class, name): (Class, String) =
                (object.call("getDeclaringClass", ())?, object.call("name", ())?);
            return Ok(Some((format!("{}.{name}", name_of(&class)?), Some(class))));
        } else {
            return Ok(None);
        };
        Ok(Some((text, Some(class))))
    }

    fn string(&self, units: &[u16]) -> (String, Option<Class>) {
        (literal::string(units), Some(Class(self.jvm.0.string.clone())))
    }

    fn index_of(&self, object: &Object) -> Result<Option<usize>> {
        self.indices.call("get", object)
    }

    fn define(&mut self, object: &Object, class: Class) -> Result<usize> {
        let index = self.variables.len();
        self.indices.call::<()>("put", (object, index))?;
        let mut letters = class
            .0
            .ty()
            .short_name()
            .trim_end_matches("[]")
            .rsplit('.')
            .take(1)
            .flat_map(str::chars);
        let stem: String =
            letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect();
        self.variables.push(Variable { name: format!("{stem}_{index}"), class });
        Ok(index)
    }
}

/// Whether source in another package can name the class.
fn is_nameable(class: &Class) -> Result<bool> {
    if let Some(component) = class.component()? {
        return is_nameable(&component);
    } else if class.is_primitive() {
        return Ok(true);
    }
    // Not `class::access`, since Java 11 opens the JDK's own packages at run time but not to javac.
    let object = class.to_object()?;
    let package: String = object.call("getPackageName", ())?;
    let is_exported: bool = object.call::<Object>("getModule", ())?.call("isExported", package)?;
    if !(is_exported && class.modifiers().is_public()) {
        return Ok(false);
    } else if !class.name().contains('$') {
        return Ok(true);
    }
    let outer: Option<Class> = object.call("getEnclosingClass", ())?;
    outer.as_ref().map_or(Ok(true), is_nameable)
}

fn name_of(class: &Class) -> Result<&str> {
    match is_nameable(class)? {
        true => Ok(class.canonical_name()),
        false => Err(error!(Inaccessible, "Java source cannot name {class}, which is not public")),
    }
}

fn nearest_nameable(mut class: Class) -> Result<Class> {
    while !is_nameable(&class)?
        && let Some(superclass) = class.superclass()?
    {
        class = superclass;
    }
    Ok(class)
}
