//! What a class offers: its members, read once up the hierarchy, and the choice among them.
//!
//! Each cache here hangs on its class and holds only types and links, so it dies with the class.
//! No lock is held while Java runs; two threads may do the same work, and the first result stays.

mod by_name;
mod caller_sensitive;
mod declared;
mod diagnostics;
mod fields;
pub mod functional;
mod generics;
mod hierarchy;
mod memo;
mod method_map;
mod overload;
mod overriding;
mod pinned;
mod scope;
mod select;
mod synthetic;
mod upper_bound;

pub use by_name::{is_on_class_path, lookup_class, lookup_top_level, member_class, note_compiled};
pub use declared::{Declaration, declared_methods};
pub use diagnostics::{did_you_mean, is_simply_absent, nearest, remedy, with_language_hint};
pub use fields::{FieldEntry, field, field_names};
pub use generics::type_arguments::Branches;
pub use hierarchy::{Access, access, supertypes};
pub use memo::memoized;
pub use method_map::{method_names, overloads};
pub use overload::Overload;
pub use overriding::{bridges, namesakes};
pub use pinned::{pin, pin_among, site_types};
pub use scope::Scope;
pub use select::OverloadChoice;
pub use upper_bound::least_upper_bound;
