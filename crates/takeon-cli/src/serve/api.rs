//! The routes for programs: files and options in, and out what the command line would write.

use axum::extract::rejection::QueryRejection;
use axum::extract::{Path, Query};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use takeon_io::{Answer, Error, Format};

use super::refusal::Refusal;
use super::upload::Upload;
use super::work::{self, Leash};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Wanted {
    format: Option<String>,
}

pub(super) async fn answer(
    Path(command): Path<String>,
    wanted: Result<Query<Wanted>, QueryRejection>,
    upload: Result<Upload, Refusal>,
) -> Result<Response, Refusal> {
    let command = work::command(&command)?;
    let Query(wanted) = wanted.map_err(|_| {
        let remedy = "send the options as JSON, in a part named options";
        Refusal::new(StatusCode::BAD_REQUEST, "the query may hold nothing but one format", remedy)
    })?;
    let format = wanted.format.map_or(Ok(Format::Json), |name| name.parse())?;
    let Upload { slot, orders, options } = upload?;
    let leash = Leash::default();
    let watch = leash.watch();
    slot.run(move || file(&command(&orders, &options, &watch)?, format)).await
}

/// The answer as a file to save. A browser never shows it as one of this server's pages.
pub(super) fn file(answer: &Answer, format: Format) -> Result<Response, Error> {
    let mut bytes = Vec::new();
    answer.write(format, &mut bytes)?;
    let headers = [(header::CONTENT_TYPE, format.media_type()), (header::CONTENT_DISPOSITION, "attachment")];
    Ok((headers, bytes).into_response())
}
