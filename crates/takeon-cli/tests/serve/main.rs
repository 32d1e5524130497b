//! `takeon serve`, through real connections to a server that each test starts on loopback.

mod client;
mod guards;
mod limits;
mod routes;
