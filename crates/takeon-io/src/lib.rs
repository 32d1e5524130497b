//! Reads order books and writes plans for `takeon`.
