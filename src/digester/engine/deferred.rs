//! Objects whose constructors wait for arguments from further on in the document.
//!
//! Such an object has its place on the stack from the start tag. What the built-in rules do with it
//! is put off, and done in order once it has been made.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::rc::Rc;

use super::context::{Context, Firing};
use super::params::{Param, ParamFrame};
use super::stacks::{Item, hooked};
use crate::digester::xml::Location;
use crate::error::{Result, error};
use crate::{Object, Value};

pub(in crate::digester) struct DeferredObject {
    value: OnceCell<Value>,
    /// Where its arguments are on the parameter stack, until it has a value.
    frame: usize,
}

pub(in crate::digester) struct Construction {
    construct: Construct,
    deferred: Rc<DeferredObject>,
    begun: FiringPlace,
    waiting: Vec<(FiringPlace, Work)>,
}

type Construct = Box<dyn FnOnce(&mut Context, &[Param<'_>]) -> Result<Value>>;
type Work = Box<dyn FnOnce(&mut Context) -> Result<()>>;

/// Where a rule fired, so that an error in what it put off is still reported there.
struct FiringPlace(Location, Option<Firing>);

impl Item {
    /// The frame of the construction that this waits for, if it waits.
    #[inline]
    pub fn awaits(&self) -> Option<usize> {
        match self {
            Self::Deferred(deferred) if deferred.value.get().is_none() => Some(deferred.frame),
            _ => None,
        }
    }
}

impl Context {
    pub(in crate::digester) fn push_deferred(
        &mut self,
        params: Vec<Param<'static>>,
        construct: impl FnOnce(&mut Context, &[Param<'_>]) -> Result<Value> + 'static,
    ) {
        let deferred =
            Rc::new(DeferredObject { value: OnceCell::new(), frame: self.stacks.params.len() });
        self.push_item(Item::Deferred(deferred.clone()));
        let (construct, begun, waiting) = (Box::new(construct), self.now(), Vec::new());
        let construction = Some(Construction { construct, deferred, begun, waiting });
        let mut frame = ParamFrame::new(params);
        frame.construction = construction;
        self.stacks.params.push(frame);
    }

    /// Does `work` once the object of this frame has been made.
    pub(in crate::digester) fn defer(
        &mut self,
        frame: usize,
        work: impl FnOnce(&mut Context) -> Result<()> + 'static,
    ) -> Result<()> {
        let now = self.now();
        let frame = self.stacks.params.get_mut(frame);
        let construction =
            frame.and_then(|frame| frame.construction.as_mut()).ok_or_else(circular)?;
        construction.waiting.push((now, Box::new(work)));
        Ok(())
    }

    /// An item's value. An object that is waiting is made now, with the arguments that it has.
    pub(in crate::digester) fn value_of(&mut self, item: &Item) -> Result<Value> {
        if let Some(frame) = item.awaits() {
            // Outermost first, so that a long chain of objects that need their parents is a loop.
            self.needed_by(frame).into_iter().rev().try_for_each(|frame| self.build(frame))?;
        }
        match item {
            Item::Value(value) => Ok(value.clone()),
            Item::Deferred(deferred) => deferred.value.get().cloned().ok_or_else(circular),
        }
    }

    /// An item, as something to call a method of.
    #[inline]
    pub(in crate::digester) fn receiver_of<'i>(
        &mut self,
        item: &'i Item,
    ) -> Result<Cow<'i, Object>> {
        match item {
            Item::Value(Value::Object(object)) => Ok(Cow::Borrowed(object)),
            _ => self.value_of(item).and_then(|value| self.receiver(value)).map(Cow::Owned),
        }
    }

    /// This frame and those of the waiting objects among its arguments, and so on, innermost first.
    fn needed_by(&self, frame: usize) -> Vec<usize> {
        let (mut needed, mut next) = (Vec::new(), std::collections::BTreeSet::from([frame]));
        while let Some(frame) = next.pop_last() {
            needed.push(frame);
            let params = self.stacks.params.get(frame).into_iter().flat_map(|frame| &frame.params);
            next.extend(params.filter_map(Param::awaits).filter(|&outer| outer < frame));
        }
        needed
    }

    /// Makes the object of this frame, if it has one that is waiting.
    pub(in crate::digester) fn build(&mut self, frame: usize) -> Result<()> {
        let Some(frame) = self.stacks.params.get_mut(frame) else { return Ok(()) };
        let Some(construction) = frame.construction.take() else { return Ok(()) };
        frame.is_spent = true;
        frame.read_back()?;
        let params = frame.params.clone();
        let Construction { construct, deferred, begun, waiting } = construction;
        self.as_at(begun, |context| {
            let object = construct(context, &params)?;
            let object = hooked(&context.digester.0.settings.on_push, None, object)?;
            deferred.value.set(object).map_err(|_| circular())
        })?;
        waiting.into_iter().try_for_each(|(place, work)| self.as_at(place, work))
    }

    fn now(&self) -> FiringPlace {
        FiringPlace(self.cursor.location.clone(), self.firing.clone())
    }

    fn as_at(
        &mut self,
        place: FiringPlace,
        work: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let location = std::mem::replace(&mut self.cursor.location, place.0);
        let firing = std::mem::replace(&mut self.firing, place.1);
        let outcome = work(self).map_err(|error| self.blame(error));
        (self.cursor.location, self.firing) = (location, firing);
        outcome
    }
}

#[cold]
fn circular() -> crate::Error {
    error!(NoMatch, "an object is needed as an argument of its own constructor")
}
