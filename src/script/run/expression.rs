//! Walks an expression from its head along its chain.

use super::Interpreter;
use super::operators::Operation;
use super::typed::{Source, Typed};
use crate::error::{ErrorKind, Result, error, excerpt};
use crate::script::imports::{member_class, not_found};
use crate::script::stack;
use crate::script::syntax::tree::{Expression, Head, Step, TextLiteral};
use crate::types::TypeName;
use crate::vm::{Env, KnownMethod};
use crate::{Class, Error, Object, Value};

/// Each part of a package costs a search for a class of that name.
const MAX_PACKAGE_PARTS: usize = 64;

/// What the start of a chain stands for (JLS 6.5.2).
pub enum Meaning {
    Package(String),
    Class(Class),
    Value(Typed),
}

/// What stands before the dot of a member.
pub struct Receiver {
    /// The type that the member is looked up on.
    pub class: Class,
    /// An object or a null, or `None` where the class itself was named.
    pub value: Option<Value>,
}

impl Meaning {
    fn into_result(self) -> Result<Typed> {
        match self {
            Self::Value(typed) => Ok(typed),
            Self::Package(name) => Err(unknown(&name)),
            Self::Class(class) => Err(error!(
                Conversion,
                "{class} is a class, not a value; add .class for its Class object"
            )),
        }
    }

    pub fn into_value(self) -> Result<Typed> {
        self.into_result()?.expect_value()
    }

    pub fn into_receiver(self) -> Result<Receiver> {
        if let Self::Class(class) = self {
            return Ok(Receiver { class, value: None });
        }
        let typed = self.into_result()?;
        match typed.value.class()? {
            Some(class) if !class.is_primitive() => {
                Ok(Receiver { class, value: Some(typed.value) })
            }
            _ => Err(error!(NoMatch, "{} has no methods or fields", typed.type_name()?)),
        }
    }
}

fn unknown(name: &str) -> Error {
    let first = name.split('.').next().unwrap_or(name);
    match name.rsplit('.').next().is_some_and(|last| last.starts_with(char::is_uppercase)) {
        true => not_found(name),
        false => not_found(name).context(format!("no variable named {}", excerpt(first))),
    }
}

impl Interpreter<'_> {
    /// The value of an expression, which may be void. Its last call must be able to give
    /// `expected`.
    pub(super) fn evaluate(
        &mut self,
        expression: &Expression,
        expected: Option<&Class>,
    ) -> Result<Typed> {
        match (&expression.head, expression.steps.split_last()) {
            (Head::Call(call), None) => self.bare_call(call, expected),
            (head, Some((Step::Call(call), steps))) => {
                let receiver = self.walk(head, steps)?.into_receiver()?;
                self.call(receiver, call, expected)
            }
            (head, _) => self.walk(head, &expression.steps)?.into_result(),
        }
    }

    pub(super) fn value_of(&mut self, expression: &Expression) -> Result<Typed> {
        stack::check()?;
        let value = |this: &mut Self| this.walk(&expression.head, &expression.steps)?.into_value();
        if self.is_dry_run { self.allowing_for_guesses(value) } else { value(self) }
    }

    /// What the chain gives to a last step that is not among `steps`.
    pub(super) fn before_last(&mut self, head: &Head, steps: &[Step]) -> Result<Meaning> {
        let meaning = self.walk(head, steps)?;
        self.note_receiver(&meaning)?;
        Ok(meaning)
    }

    fn walk(&mut self, head: &Head, steps: &[Step]) -> Result<Meaning> {
        let mut meaning = self.head(head)?;
        for step in steps {
            if self.is_dry_run {
                self.note_receiver(&meaning)?;
            }
            meaning = self.step(meaning, step)?;
        }
        Ok(meaning)
    }

    fn note_receiver(&mut self, meaning: &Meaning) -> Result<()> {
        let Meaning::Value(typed) = meaning else { return Ok(()) };
        // The members of a `?:` are those of the value that it takes.
        self.has_guessed |= matches!(typed.source, Source::Bounded { .. });
        self.note_guess(typed)
    }

    /// This frame is on the stack once for each level of nesting, so each arm is one call.
    fn head(&mut self, head: &Head) -> Result<Meaning> {
        let typed = match head {
            Head::Name(name) => return self.name(name),
            Head::Class(name) => return self.class(name).map(Meaning::Class),
            Head::Null => Ok(Value::Null(None).into()),
            Head::Scalar(value) => Ok(constant(Value::from_scalar(*value))),
            Head::Text(literal) => interned(literal).map(|text| constant(text.into())),
            Head::ClassLiteral(name) => self.class_literal(name),
            Head::Call(call) => self.bare_call(call, None),
            Head::New(name, arguments) => {
                self.class(name).and_then(|class| self.construct(class, None, arguments))
            }
            Head::NewArray(name, lengths) => {
                self.class(name).and_then(|class| self.new_array(class, lengths))
            }
            Head::ArrayOf(name, items) => {
                self.class(name).and_then(|class| self.array_of(&class, items))
            }
            Head::Cast(name, operand) => self.cast(name, operand),
            Head::Parenthesized(inner) => self.value_of(inner),
            Head::Unary(operator, operand) => self.unary(*operator, operand),
            Head::Operation(first, rest) => self.operation(Operation(first, rest)),
            Head::Conditional(arms, otherwise) => self.conditional(arms, otherwise),
            Head::Assign(assignment) => self.assign(assignment),
        };
        typed.map(Meaning::Value)
    }

    fn class(&self, name: &TypeName) -> Result<Class> {
        self.session.imports.type_named(name)
    }

    fn class_literal(&self, name: &TypeName) -> Result<Typed> {
        self.session.jvm.value(self.class(name)?).map(Typed::from)
    }

    fn cast(&mut self, name: &TypeName, operand: &Expression) -> Result<Typed> {
        let class = self.class(name)?;
        let operand = self.value_of(operand)?;
        operand.cast(&class).or_else(|error| self.instead_of(error, &class).map(Typed::from))
    }

    fn step(&mut self, meaning: Meaning, step: &Step) -> Result<Meaning> {
        let typed = match step {
            Step::Member(name) => return self.member(meaning, name),
            Step::Call(call) => {
                meaning.into_receiver().and_then(|receiver| self.call(receiver, call, None))
            }
            Step::Index(index) => meaning
                .into_value()
                .and_then(|array| self.element(array, index))
                .and_then(|element| self.read_element(&element)),
            Step::NewInner(call) => {
                meaning.into_receiver().and_then(|outer| self.construct_inner(outer, call))
            }
        };
        typed.map(Meaning::Value)
    }

    /// A variable obscures a class, and a class a package (JLS 6.4.2).
    fn name(&mut self, name: &str) -> Result<Meaning> {
        if let Some(variable) = self.variable(name) {
            return Ok(Meaning::Value(variable.read()));
        }
        match self.session.imported_field(name)? {
            Some(field) => self.read_field(&field).map(Meaning::Value),
            None => self.class_or_package(name.into()),
        }
    }

    fn class_or_package(&self, name: String) -> Result<Meaning> {
        Ok(self.session.imports.find(&name)?.map_or(Meaning::Package(name), Meaning::Class))
    }

    fn member(&self, meaning: Meaning, name: &str) -> Result<Meaning> {
        let receiver = match meaning {
            Meaning::Package(package) if package.split('.').count() > MAX_PACKAGE_PARTS => {
                return Err(unknown(&package));
            }
            Meaning::Package(package) => return self.class_or_package(format!("{package}.{name}")),
            meaning => meaning.into_receiver()?,
        };
        if let Some(array) =
            receiver.value.as_ref().filter(|_| receiver.class.is_array() && name == "length")
        {
            return self.length(array).map(Meaning::Value);
        }
        let outer = receiver.value.is_none().then(|| receiver.class.clone());
        match (self.session.field(receiver, name), outer) {
            (Ok(field), _) => self.read_field(&field).map(Meaning::Value),
            (Err(error), Some(outer)) if error.kind() != ErrorKind::Ambiguous => {
                member_class(&outer, name)?.map(Meaning::Class).ok_or(error)
            }
            (Err(error), _) => Err(error),
        }
    }
}

fn constant(value: Value) -> Typed {
    Typed { value, source: Source::Constant }
}

/// Equal literals are one object in Java (JLS 3.10.5).
fn interned(literal: &TextLiteral) -> Result<Object> {
    static INTERN: KnownMethod =
        KnownMethod::of_object("java.lang.String", "intern", "()Ljava/lang/String;");
    if let Some(object) = literal.object.get() {
        return Ok(object.clone());
    }
    let env = Env::current()?;
    let text = env.raw_string_from_utf16(&literal.units)?;
    let object = Object::from_local(INTERN.call(&env, &text, [])?.expect_local()?)?;
    Ok(literal.object.get_or_init(|| object).clone())
}
