//! From the statements that `java!` has matched to calls by name.
//!
//! A statement arrives as six groups: its start, the further segments of a class's path, the
//! `(..)`, `[..]` and `?` after those, the members, the type after `as`, and the value after `=`.

/// All the statements.
#[doc(hidden)]
#[macro_export]
macro_rules! __java_block {
    ([[$start:tt] $($chain:tt)*]) => {
        $crate::__java_chain!([_] $start $($chain)*)
    };
    ([[$start:tt] $($chain:tt)*];) => {
        $crate::__java_chain!([()] $start $($chain)*).map(::core::mem::drop)
    };
    // A block and not a closure, so that `?` and `.await` in an argument are the caller's.
    ($([$($statement:tt)*];)+) => {
        'java: {
            $($crate::__java_statement!('java [$($statement)*];);)+
            $crate::Result::<()>::Ok(())
        }
    };
    ($([$($statement:tt)*] $(; $($absent:lifetime)?)?)+) => {
        'java: {
            $($crate::__java_statement! { 'java [$($statement)*] $(; $($absent)?)? })+
        }
    };
}

/// One statement of several, which leaves the block `$exit` if it fails.
#[doc(hidden)]
#[macro_export]
macro_rules! __java_statement {
    // With no member, the value is Rust's own: `let width = 20;`.
    ($exit:lifetime [[let $variable:ident $(: $declared:ty)? = $start:tt] [] [$($after:tt)*] [] [] []];) => {
        let $variable $(: $declared)? = $start $($after)*;
    };
    ($exit:lifetime [[let $variable:ident = $start:tt] $($chain:tt)*];) => {
        let $variable = $crate::__java_statement!(@run $exit [let] $start $($chain)*);
    };
    ($exit:lifetime [[let $variable:ident: $declared:ty = $start:tt] $($chain:tt)*];) => {
        let $variable: $declared =
            $crate::__java_statement!(@run $exit [$declared] $start $($chain)*);
    };
    ($exit:lifetime [[$start:tt] $($chain:tt)*];) => {
        let _ = $crate::__java_statement!(@run $exit [()] $start $($chain)*);
    };
    ($exit:lifetime [[$start:tt] $($chain:tt)*]) => {
        $crate::__java_chain!([_] $start $($chain)*)
    };
    (@run $exit:lifetime $($chain:tt)*) => {
        match $crate::__java_chain!($($chain)*) {
            $crate::Result::Ok(value) => value,
            $crate::Result::Err(error) => break $exit $crate::Result::Err(error),
        }
    };
    ($($other:tt)*) => {
        $crate::__java_misuse!(grammar)
    };
}

/// Finds a chain's receiver. The first group is the result's type, unless `as` names one: `_` if it
/// is inferred, and `let` for a variable that names none.
#[doc(hidden)]
#[macro_export]
macro_rules! __java_chain {
    // The start comes twice, since a `self` that this macro wrote would not be the caller's.
    (@value self $result:tt $this:tt [] [[$field:tt] $($members:tt)+] $assigned:tt) => {
        $crate::__java_members!($result ($this.$field) [] [$($members)+] $assigned)
    };
    (@value $copy:tt $result:tt $start:tt [$($after:tt)*] $members:tt $assigned:tt) => {
        $crate::__java_members!($result ($start $($after)*) [] $members $assigned)
    };

    // The last segment of a path is the first member, and the others name the class.
    (
        @class $result:tt [$first:ident $($segment:ident)*] [$member:ident]
        [$(($($arguments:tt)*))?] [$($members:tt)*] $assigned:tt
    ) => {
        match $crate::macros::class(const {
            const WRITTEN: &str = ::core::concat!(
                ::core::stringify!($first) $(, ".", ::core::stringify!($segment))*
            );
            const NAME: $crate::macros::ClassName<{ WRITTEN.len() }> =
                $crate::macros::ClassName::new(WRITTEN);
            NAME.as_str()
        }, ::core::stringify!($member)) {
            $crate::Result::Ok(class) => $crate::__java_members!(
                $result (class) [] [[$member $(($($arguments)*))?] $($members)*] $assigned
            ),
            $crate::Result::Err(error) => $crate::Result::Err(error),
        }
    };
    (@class $result:tt [$($class:ident)+] [$next:ident $($path:ident)+] $($rest:tt)*) => {
        $crate::__java_chain!(@class $result [$($class)+ $next] [$($path)+] $($rest)*)
    };

    ($default:tt $start:tt $path:tt $after:tt $members:tt [$wanted:ty] []) => {
        $crate::__java_chain!([$wanted] $start $path $after $members [] [])
    };
    ($result:tt java [] [] [[$package:tt] $($members:tt)+] [] $assigned:tt) => {
        $crate::__java_misuse!(dots)
    };
    ($result:tt $start:tt [] $after:tt [] [] $assigned:tt) => {
        $crate::__java_misuse!(no_member)
    };
    ($result:tt $start:tt [] $after:tt $members:tt [] $assigned:tt) => {
        $crate::__java_chain!(@value $start $result $start $after $members $assigned)
    };
    ($result:tt $start:ident $path:tt $after:tt $members:tt [] $assigned:tt) => {
        $crate::__java_chain!(@class $result [$start] $path $after $members $assigned)
    };
    ($($other:tt)*) => {
        $crate::__java_misuse!(grammar)
    };
}

/// Uses each member on what the one before it gave.
#[doc(hidden)]
#[macro_export]
macro_rules! __java_members {
    ([_] $receiver:tt [] [[new $arguments:tt]] []) => {
        $crate::__java_members!([$crate::Object] $receiver [] [[new $arguments]] [])
    };
    ([$(_)? $(let)?] $receiver:tt [] [[class]] []) => {
        $crate::__java_members!([$crate::Class] $receiver [] [[class]] [])
    };
    ([let] $($chain:tt)*) => {
        $crate::__java_members!([$crate::Object] $($chain)*)
    };
    // Each step leaves the type of its result to be inferred: the next asks for an object, and only
    // the last is of the type that the caller wants.
    (
        [$result:ty] ($receiver:expr) []
        [[$first:tt $($first_usage:tt)*] $([$name:tt $($usage:tt)*])*] []
    ) => {{
        let result = $crate::__java_member!($receiver, [$first $($first_usage)*]);
        let _source = ::core::stringify!($first);
        $(
            let result = match $crate::macros::next_receiver(result, _source, ::core::stringify!($name)) {
                $crate::Result::Ok(object) => $crate::__java_member!(object, [$name $($usage)*]),
                $crate::Result::Err(error) => $crate::Result::Err(error),
            };
            let _source = ::core::stringify!($name);
        )*
        ::core::convert::identity::<$crate::Result<$result>>(result)
    }};

    // An assignment belongs to the last member.
    ($result:tt $receiver:tt [$($before:tt)*] [[$field:tt]] [$assigned:expr]) => {
        $crate::__java_members!($result $receiver [] [$($before)* [$field = $assigned]] [])
    };
    ($result:tt $receiver:tt [$($before:tt)*] [$next:tt $($members:tt)+] [$assigned:expr]) => {
        $crate::__java_members!($result $receiver [$($before)* $next] [$($members)+] [$assigned])
    };
    ($($other:tt)*) => {
        $crate::__java_misuse!(assignment)
    };
}

/// One call, read or write.
#[doc(hidden)]
#[macro_export]
macro_rules! __java_member {
    ($class:expr, [new $arguments:tt]) => {
        $crate::macros::construct(&$class, $arguments)
    };
    ($class:expr, [class]) => {
        $crate::macros::class_literal(&$class)
    };
    ($receiver:expr, [$name:ident $arguments:tt]) => {
        $crate::__java_member!(@by_name $receiver, call_java_method, $name, $arguments)
    };
    ($receiver:expr, [$name:ident]) => {
        $crate::__java_member!(@by_name $receiver, get_java_field, $name)
    };
    ($receiver:expr, [$name:ident = $assigned:expr]) => {
        $crate::__java_member!(@by_name $receiver, set_java_field, $name, $assigned)
    };
    (@by_name $receiver:expr, $method:ident, $name:ident $(, $operand:tt)?) => {{
        use $crate::macros::Receiver as _;
        $receiver.$method(const { $crate::macros::member_name(::core::stringify!($name)) } $(, $operand)?)
    }};
    ($($other:tt)*) => {
        $crate::__java_misuse!(grammar)
    };
}

/// The compile errors.
#[doc(hidden)]
#[macro_export]
macro_rules! __java_misuse {
    (new) => {
        ::core::compile_error!("`java!` writes a constructor as Rust does: `StringBuilder::new(..)`")
    };
    (dots) => {
        ::core::compile_error!(
            "`java!` writes a class and its static member with `::`, as in `java::util::List::of(1)`"
        )
    };
    (no_member) => {
        ::core::compile_error!(
            "`java!` needs a call or a field, as in `list.size()`; to convert an object, use its `to` method"
        )
    };
    (assignment) => {
        ::core::compile_error!("`java!` can assign only to a field, as in `point.x = 3`")
    };
    (grammar) => {
        ::core::compile_error!(
            "`java!` takes a chain of calls and fields, or several that end with `;`:\n    \
             java::util::ArrayList::new(16)\n    \
             list.get(0).toString() as String\n    \
             let row = sheet.createRow(0); point.x = 3;\n\
             Operators, loops, `?` and `::<T>` belong outside it or in an argument. \
             A receiver that is more than a variable goes in parentheses."
        )
    };
}
