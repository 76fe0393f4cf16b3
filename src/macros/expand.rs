//! From the statements that `java!` has matched to calls by name.
//!
//! A statement arrives as six groups: its start, the further segments of a class's path, the
//! `(..)`, `[..]` and `?` after those, the members, the type after `as` or `instanceof`, and the
//! value after `=`.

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
        let $variable = $crate::__java_statement!(@run $exit [let $variable] $start $($chain)*);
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
/// is inferred, `let` and its variable if that names none, and `@` in an argument.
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
        match $crate::__java_class!([$first $($segment)*], ::core::option::Option::Some(::core::stringify!($member))) {
            $crate::Result::Ok(class) => $crate::__java_members!(
                $result (class) [] [[$member $(($($arguments)*))?] $($members)*] $assigned
            ),
            $crate::Result::Err(error) => $crate::Result::Err(error),
        }
    };
    (@class $result:tt [$($class:ident)+] [$next:ident $($path:ident)+] $($rest:tt)*) => {
        $crate::__java_chain!(@class $result [$($class)+ $next] [$($path)+] $($rest)*)
    };

    (@test self $this:tt [] [] [[$field:tt]] $class:tt) => {
        $crate::__java_instance_of!($this.$field, $class)
    };
    (@test $copy:tt $start:tt [] [$($after:tt)*] [] $class:tt) => {
        $crate::__java_instance_of!($start $($after)*, $class)
    };
    (@test $copy:tt $start:tt $path:tt $after:tt $members:tt $class:tt) => {
        match $crate::__java_chain!([$crate::Value] $start $path $after $members [] []) {
            $crate::Result::Ok(value) => $crate::__java_instance_of!(value, $class),
            $crate::Result::Err(error) => $crate::Result::Err(error),
        }
    };

    ($result:tt $start:tt $path:tt $after:tt $members:tt [instanceof $class:tt $([$($length:tt)*])*] []) => {
        $crate::__java_chain!(@test $start $start $path $after $members [$class $([$($length)*])*])
    };
    ($result:tt $start:tt $path:tt $after:tt $members:tt [instanceof $($other:tt)+] $assigned:tt) => {
        $crate::__java_misuse!(grammar)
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

/// The class of this name, which is found once.
#[doc(hidden)]
#[macro_export]
macro_rules! __java_class {
    ([$first:ident $($segment:ident)*] $([$($length:tt)*])*, $member:expr) => {{
        static SITE: $crate::macros::ClassSite = $crate::macros::ClassSite::new();
        SITE.class(
            ::core::concat!(
                ::core::stringify!($first) $(, ".", ::core::stringify!($segment))*
                $(, "[", ::core::stringify!($($length)*), "]")*
            ),
            $member,
            $crate::macros::ImportsInScope.only_one_java_import_at_a_time(),
        )
    }};
}

/// `instanceof`, after a Rust value.
#[doc(hidden)]
#[macro_export]
macro_rules! __java_instance_of {
    ($value:expr, [$($class:tt)+]) => {{
        use $crate::macros::InstanceOf as _;
        $value.java_instance_of($crate::__java_class!($($class)+, ::core::option::Option::None))
    }};
}

/// Uses each member on what the one before it gave.
#[doc(hidden)]
#[macro_export]
macro_rules! __java_members {
    ([_] $receiver:tt [] [[new $arguments:tt]] []) => {
        $crate::__java_members!([$crate::Object] $receiver [] [[new $arguments]] [])
    };
    ([$(_)? $(let $variable:ident)?] $receiver:tt [] [[class]] []) => {
        $crate::__java_members!([$crate::Class] $receiver [] [[class]] [])
    };
    ([let $variable:ident] $($chain:tt)*) => {
        $crate::macros::held(
            $crate::__java_members!([$crate::macros::Held] $($chain)*),
            ::core::stringify!($variable),
        )
    };
    ([@] $($chain:tt)*) => {
        $crate::macros::passed($crate::__java_members!([$crate::macros::Passed] $($chain)*))
    };
    // Most chains have one member, and this is less for rustc to do.
    ([$result:ty] ($receiver:expr) [] [$only:tt] []) => {{
        let result: $crate::Result<$result> = $crate::__java_member!($receiver, $only);
        result
    }};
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
    (@by_name $class:expr, call_java_method, new, $arguments:tt) => {
        $crate::macros::construct(&$class, $arguments)
    };
    (@by_name $receiver:expr, $method:ident, $name:ident $(, $operand:tt)?) => {{
        use $crate::macros::Receiver as _;
        $receiver.$method(::core::stringify!($name) $(, $operand)?)
    }};
    ($class:expr, [class]) => {
        $crate::macros::class_literal(&$class)
    };
    ($receiver:expr, [$name:ident $arguments:tt]) => {
        $crate::__java_call!($receiver, $name $arguments $arguments)
    };
    ($receiver:expr, [$name:ident]) => {
        $crate::__java_member!(@by_name $receiver, get_java_field, $name)
    };
    ($receiver:expr, [$name:ident = $assigned:expr]) => {
        $crate::__java_member!(@by_name $receiver, set_java_field, $name, $assigned)
    };
    ($($other:tt)*) => {
        $crate::__java_misuse!(grammar)
    };
}

/// A call, whose arguments come twice: to be matched, and to be passed as they were written.
#[doc(hidden)]
#[macro_export]
macro_rules! __java_call {
    ($receiver:expr, $name:ident ($($rust:expr),* $(,)?) $arguments:tt) => {
        $crate::__java_member!(@by_name $receiver, call_java_method, $name, $arguments)
    };
    ($receiver:expr, $name:ident ($($argument:tt)*) $copy:tt) => {
        $crate::__java_call!($receiver, $name [$($argument)*,] $copy)
    };
    // Each argument now ends with a comma. One rule matches all, so that their number adds no depth.
    (
        $receiver:expr, $name:ident [
            $($first:expr,)*
            $(
                @ $start:tt $(:: $segment:ident)*
                $(($($first_arguments:tt)*))? $([$($index:tt)*])* $(? $($no_label:lifetime)?)?
                $(. $member:tt $(($($arguments:tt)*))?)*
                $(instanceof $($class:ident)::+ $([$($length:tt)*])*)?
                $(as $wanted:ty)?,
                $($rust:expr,)*
            )+
            $(,)?
        ] $copy:tt
    ) => {
        'call: {
            $crate::__java_member!(@by_name $receiver, call_java_method, $name, (
                $($first,)*
                $(
                    match $crate::__java_chain!(
                        [@] $start [$($segment)*]
                        [$(($($first_arguments)*))? $([$($index)*])* $(? $($no_label)?)?]
                        [$([$member $(($($arguments)*))?])*]
                        [$(instanceof [$($class)+] $([$($length)*])*)? $($wanted)?]
                        []
                    ) {
                        $crate::Result::Ok(value) => value,
                        $crate::Result::Err(error) => break 'call $crate::Result::Err(error),
                    },
                    $($rust,)*
                )+
            ))
        }
    };
    ($receiver:expr, $name:ident [$($rust:expr,)* @ $($rest:tt)*] $copy:tt) => {
        $crate::__java_misuse!(argument)
    };
    // rustc has the best words for what is wrong with these.
    ($receiver:expr, $name:ident $matched:tt $arguments:tt) => {
        $crate::__java_member!(@by_name $receiver, call_java_method, $name, $arguments)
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
    (argument) => {
        ::core::compile_error!(
            "`@` takes one chain of calls and fields, which reaches to the end of its argument; \
             for an operator, put a `java!(.. as TYPE)?` in a Rust expression"
        )
    };
    (renamed_import) => {
        ::core::compile_error!(
            "`import!` cannot rename a class, as Java cannot; write one of the two by its full name"
        );
    };
    (assignment) => {
        ::core::compile_error!("`java!` can assign only to a field, as in `point.x = 3`")
    };
    (grammar) => {
        ::core::compile_error!(
            "`java!` takes a chain of calls and fields, or several that end with `;`:\n    \
             java::util::ArrayList::new(16)\n    \
             list.get(0).toString() as String\n    \
             list.get(0) instanceof String\n    \
             let row = sheet.createRow(@sheet.getLastRowNum()); point.x = 3;\n\
             Operators, loops, `?` and `::<T>` belong outside it or in an argument. \
             A receiver that is more than a variable goes in parentheses."
        )
    };
}
