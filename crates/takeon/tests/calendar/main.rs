//! Calendar books against exhaustive search.

mod large;
mod oracle;
mod plain;
mod properties;
#[cfg(feature = "highs")]
mod rules;
mod verifier;
