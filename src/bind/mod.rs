//! Generates typed bindings from Java classes.
