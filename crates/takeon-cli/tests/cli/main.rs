//! The command, run as a user runs it.

mod capacity;
mod check_calendar;
mod check_files;
mod check_production;
mod desk;
mod docs;
mod outputs;
mod process;
mod produce;
mod solve;
mod workbook;
