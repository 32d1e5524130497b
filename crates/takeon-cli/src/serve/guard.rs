//! Keeps other sites out. A browser lets any page send requests to this computer, and a page can point
//! its own host name here, so listening on loopback is not enough.

use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderValue, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use super::refusal::Refusal;

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

const HEADERS: [(&str, &str); 5] = [
    ("content-security-policy", POLICY),
    ("cross-origin-resource-policy", "same-origin"),
    ("referrer-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    // Keeps plans out of the browser's cache, which is on disk.
    ("cache-control", "no-store"),
];

pub(super) async fn guard(State(port): State<u16>, request: Request, next: Next) -> Response {
    let mut response = match is_own(request.headers(), port) {
        true => next.run(request).await,
        false => Refusal::foreign(port).into_response(),
    };
    for (name, value) in HEADERS {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

/// Whether the request names this server, and comes from its own page or from no page at all.
fn is_own(headers: &HeaderMap, port: u16) -> bool {
    let names_us = |authority: &str| {
        let (host, named_port) = authority.split_once(':').unwrap_or((authority, "80"));
        (host == "127.0.0.1" || host.eq_ignore_ascii_case("localhost")) && named_port == port.to_string()
    };
    let all = |name, scheme: &str| {
        let mut values = headers.get_all(name).iter();
        values.all(|value| value.to_str().is_ok_and(|text| text.strip_prefix(scheme).is_some_and(names_us)))
    };
    headers.contains_key(header::HOST) && all(header::HOST, "") && all(header::ORIGIN, "http://")
}
