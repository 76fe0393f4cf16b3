//! The built-in rules.

mod call;
mod create;
mod declaration;
mod factory;
mod java;
mod link;
mod node;
mod param;
mod plugin;
mod properties;
mod property;

pub use call::CallMethod;
pub use create::ObjectCreate;
pub use declaration::PluginDeclaration;
pub use factory::FactoryCreate;
pub(super) use java::{included_class, own_digester};
pub use link::{SetNext, SetRoot, SetTop};
pub use node::NodeCreate;
pub use param::CallParam;
pub use plugin::PluginCreate;
pub(super) use properties::Aliases;
pub use properties::{SetNestedProperties, SetProperties};
pub use property::{BeanPropertySetter, SetProperty};

fn owned(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    texts.into_iter().map(|text| text.as_ref().into()).collect()
}
