//! Picks the method or constructor that a rule names, and fits collected arguments to it.

use std::fmt;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::digester::argument::Argument;
use crate::digester::engine::{Cache, Context, Item, Param};
use crate::error::Result;
use crate::types::Scalar;
use crate::{Class, FromJava, Method, Object, Spread, Value};

type OnResult = Arc<dyn Fn(&mut Context, Value) -> Result<()> + Send + Sync>;

/// A method or constructor, as a rule names it.
#[derive(Clone)]
pub(in crate::digester) struct NamedCall {
    /// The same for a rule's call and its copies, and for no other.
    id: u64,
    pub name: String,
    /// One for each argument, or none if each argument's own type is to count.
    pub types: Vec<String>,
    pub is_exact: bool,
    pub on_result: Option<OnResult>,
}

/// The overload for arguments of some types, where `None` is the null type.
struct Choice {
    types: Vec<Option<Class>>,
    method: Method,
}

/// What a parse has learned about calls, by their ids.
#[derive(Default)]
struct Calls {
    /// The declared parameter types.
    types: Cache<u64, Rc<[Class]>>,
    /// For each class of receiver, the overloads chosen so far.
    choices: Cache<(u64, Class), Vec<Rc<Choice>>>,
}

impl NamedCall {
    pub fn new(name: &str) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let id = NEXT_ID.fetch_add(1, Ordering::Relaxed);
        Self { id, name: name.into(), types: Vec::new(), is_exact: false, on_result: None }
    }
}

impl fmt::Debug for NamedCall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.name, self.types.join(", "))
    }
}

impl Context {
    /// Calls a method now or, if the target or an argument has yet to be made, then.
    pub(in crate::digester) fn call_when_built(
        &mut self,
        target: &Item,
        call: &NamedCall,
        params: &[Param<'_>],
    ) -> Result<()> {
        if let Some(frame) = params.iter().filter_map(Param::awaits).chain(target.awaits()).min() {
            let (target, call) = (target.clone(), call.clone());
            let params: Vec<_> = params.iter().map(Param::to_owned).collect();
            return self
                .defer(frame, move |context| context.call_when_built(&target, &call, &params));
        }
        let receiver = self.receiver_of(target)?;
        let class = receiver.static_class()?;
        match &call.on_result {
            None => self.perform(&class, Some(&receiver), call, params),
            Some(hook) => {
                let result = self.perform(&class, Some(&receiver), call, params)?;
                hook(self, result)
            }
        }
    }

    pub(in crate::digester) fn instantiate(
        &mut self,
        class: &Class,
        call: &NamedCall,
        params: &[Param<'_>],
    ) -> Result<Value> {
        self.perform(class, None, call, params)
    }

    /// Calls the overload for these parameters, or the constructor if there is no receiver.
    fn perform<R: FromJava>(
        &mut self,
        class: &Class,
        receiver: Option<&Object>,
        call: &NamedCall,
        params: &[Param<'_>],
    ) -> Result<R> {
        let declared = self.declared_types(call)?;
        let declared = declared.as_deref().unwrap_or_default();
        let (one, many);
        let arguments = if let [only] = params {
            one = self.fitted(only, declared.first())?;
            std::slice::from_ref(&one)
        } else {
            let fitted =
                params.iter().enumerate().map(|(at, param)| self.fitted(param, declared.get(at)));
            many = fitted.collect::<Result<Vec<_>>>()?;
            &many[..]
        };
        let choice = self.choice(class, call, declared, arguments)?;
        self.permit(class, Some(&choice.method), false)?;
        self.invoke(&choice.method, receiver, arguments)
    }

    #[inline]
    fn fitted<'a>(
        &mut self,
        param: &'a Param<'_>,
        declared: Option<&Class>,
    ) -> Result<Argument<'a>> {
        let string = Class(self.jvm().0.string.clone());
        match param {
            Param::Unset => self.argument(None, declared.unwrap_or(&string), false),
            Param::Text(text) => self.argument(Some(text), declared.unwrap_or(&string), true),
            Param::Item(item) => match (self.value_of(item)?, declared) {
                (value, None) => Ok(Argument::Value(value)),
                (value, Some(wanted)) => self.fit(value, wanted).map(Argument::Value),
            },
        }
    }

    /// An object as it is, except that null and a string are converted as text would be.
    fn fit(&mut self, value: Value, wanted: &Class) -> Result<Value> {
        let string = Class(self.jvm().0.string.clone());
        let text = match &value {
            Value::Null(_) => None,
            Value::Object(object)
                if !string.is_subtype_of(wanted) && object.is_instance_of(&string)? =>
            {
                Some(object.to::<String>()?)
            }
            _ => return Ok(value),
        };
        self.argument(text.as_deref(), wanted, true)?.into_value(self.jvm())
    }

    #[inline]
    fn declared_types(&mut self, call: &NamedCall) -> Result<Option<Rc<[Class]>>> {
        if call.types.is_empty() {
            return Ok(None);
        }
        if let Some(types) = self.state::<Calls>().types.get(&call.id) {
            return Ok(Some(types.clone()));
        }
        let types = call.types.iter().map(|name| self.class(name)).collect::<Result<_>>()?;
        Ok(Some(self.state::<Calls>().types.keep(call.id, types).clone()))
    }

    #[inline]
    fn choice(
        &mut self,
        class: &Class,
        call: &NamedCall,
        declared: &[Class],
        arguments: &[Argument<'_>],
    ) -> Result<Rc<Choice>> {
        let string = Class(self.jvm().0.string.clone());
        let own_type = |argument: &Argument<'_>| match argument {
            Argument::Text(_) => Ok(Some(string.clone())),
            Argument::Value(value) => value.class(),
        };
        let fits = |choice: &&Rc<Choice>| {
            let is_same = |(ty, argument)| own_type(argument).is_ok_and(|own| Option::eq(ty, &own));
            !declared.is_empty() || choice.types.iter().zip(arguments).all(is_same)
        };
        if let Some(choice) = self
            .state::<Calls>()
            .choices
            .get(&(call.id, class.clone()))
            .and_then(|choices| choices.iter().find(fits))
        {
            return Ok(choice.clone());
        }
        let mut types = arguments.iter().map(own_type).collect::<Result<Vec<_>>>()?;
        types.iter_mut().zip(declared).for_each(|(own, declared)| *own = Some(declared.clone()));
        self.resolve(class, call, types)
    }

    #[cold]
    fn resolve(
        &mut self,
        class: &Class,
        call: &NamedCall,
        types: Vec<Option<Class>>,
    ) -> Result<Rc<Choice>> {
        let lookup = if call.is_exact { class.lookup().exact() } else { class.lookup() };
        let samples: Vec<_> = types.iter().map(sample).collect();
        let chosen = lookup.choose(&call.name, Spread(&samples))?;
        // The types had to be exact, but the values may be of subclasses.
        let choice =
            Rc::new(Choice { types, method: Method::new(class, chosen.overload().clone()) });
        self.state::<Calls>()
            .choices
            .keep((call.id, class.clone()), Vec::new())
            .push(choice.clone());
        Ok(choice)
    }
}

/// A value whose static type is `class`.
fn sample(class: &Option<Class>) -> Value {
    match class.as_ref().and_then(|class| class.0.ty().primitive()) {
        Some(kind) => Value::from_scalar(Scalar::from_bits(kind, 0)),
        None => Value::Null(class.clone()),
    }
}
