//! Every way in which a request fails, with the same JSON for all.

use axum::Json;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use takeon_io::{Error, Problem};

#[derive(Debug, Serialize)]
pub(super) struct Refusal {
    #[serde(skip)]
    status: StatusCode,
    /// As the command line would print it.
    error: String,
    #[serde(flatten)]
    problems: Error,
}

impl Refusal {
    pub fn new(status: StatusCode, cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { status, ..Error::from(Problem::new(cause).remedy(remedy)).into() }
    }

    pub fn foreign(port: u16) -> Self {
        let cause = "the request names another host, or comes from another site";
        Self::new(StatusCode::FORBIDDEN, cause, format!("use http://127.0.0.1:{port}/"))
    }

    pub fn not_found() -> Self {
        let remedy = "the page is at /, and the routes are /api/solve, /api/produce and /api/capacity";
        Self::new(StatusCode::NOT_FOUND, "there is nothing at this address", remedy)
    }

    pub fn wrong_method() -> Self {
        let remedy = "use a method that the Allow header names";
        Self::new(StatusCode::METHOD_NOT_ALLOWED, "this address does not take that method", remedy)
    }

    pub fn fault(cause: impl std::fmt::Display) -> Self {
        let remedy = "please report it, with the file if you can";
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, format!("takeon failed: {cause}"), remedy)
    }
}

/// Bad input: what the command line ends with status 2 for.
impl From<Error> for Refusal {
    fn from(problems: Error) -> Self {
        Self { status: StatusCode::BAD_REQUEST, error: problems.to_string(), problems }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let retry = (self.status == StatusCode::SERVICE_UNAVAILABLE).then_some([(header::RETRY_AFTER, "5")]);
        (self.status, retry, Json(self)).into_response()
    }
}
