//! Calendar books against exhaustive search.

mod large;
mod oracle;
mod plain;
mod properties;
mod verifier;
