//! The routes that only the page uses. They may change with it.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use axum::Json;
use axum::body::Body;
use axum::extract::{Path, Query, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use futures_util::{StreamExt, stream};
use serde::Deserialize;
use serde_json::{Value, json};
use takeon_io::{Answer, Error, Format, Progress, view};
use tokio::sync::watch;

use super::refusal::Refusal;
use super::upload::Upload;
use super::work::{self, Leash};
use super::{Server, api, runs};

const NEWS_EVERY: Duration = Duration::from_millis(200);
const FORMATS: [Format; 5] = [Format::Xlsx, Format::Csv, Format::Html, Format::Ics, Format::Json];

#[derive(Deserialize)]
pub(super) struct Kind {
    /// Left out, the columns decide.
    production: Option<bool>,
}

/// The top of the file, and how all of it reads or why it does not.
pub(super) async fn read(Query(kind): Query<Kind>, upload: Upload) -> Result<Json<Value>, Refusal> {
    let Upload { slot, orders, options } = upload;
    let work = move || {
        let production = kind.production.unwrap_or_else(|| view::is_production(&orders, &options));
        let reading = view::read(&orders, &options, production);
        let lines = reading.as_ref().map(takeon_io::Reading::lines).unwrap_or_default();
        Ok(Json(json!({
            "production": production,
            "preview": takeon_io::preview(&orders, &options)?,
            "reading": reading.as_ref().ok(),
            "lines": lines,
            "refusal": reading.as_ref().err(),
        })))
    };
    slot.run(work).await
}

/// Answers with lines of JSON: the run's name, its progress again and again, and last its result.
pub(super) async fn start(
    State(server): State<Arc<Server>>,
    Path(command): Path<String>,
    Upload { slot, orders, options }: Upload,
) -> Result<Response, Refusal> {
    let (command, leash) = (work::command(&command)?, Leash::default());
    let run = server.runs.add(leash.0.clone())?;
    let first = line(&json!({ "run": run.name }));
    let (tell, heard) = watch::channel(None);
    let watch = leash.watch().on_progress(move |progress| tell.send_modify(|last| *last = Some(progress)));
    let solve = move || {
        let answer = command(&orders, &options, &watch)?;
        result(run.answer.get_or_init(|| answer))
    };
    let rest = stream::unfold(Some((Box::pin(slot.run(solve)), heard, leash)), async |state| {
        let (mut solving, heard, leash) = state?;
        Some(match tokio::time::timeout(NEWS_EVERY, &mut solving).await {
            Ok(result) => (result.unwrap_or_else(|refusal| line(&json!({ "refusal": refusal }))), None),
            Err(_) => {
                let latest = *heard.borrow();
                (line(&json!({ "progress": news(latest) })), Some((solving, heard, leash)))
            }
        })
    });
    let lines = stream::iter([first]).chain(rest).map(Ok::<_, Infallible>);
    Ok(([(header::CONTENT_TYPE, "application/x-ndjson")], Body::from_stream(lines)).into_response())
}

fn line(value: &Value) -> Vec<u8> {
    format!("{value}\n").into_bytes()
}

fn news(progress: Option<Progress>) -> Value {
    match progress {
        None => json!({ "stage": "reading" }),
        Some(Progress::Explaining { done, of, .. }) => {
            json!({ "stage": "explaining", "done": done, "of": of })
        }
        Some(Progress::Searching { total: Some(total), bound, .. }) => {
            json!({ "stage": "searching", "total": format!("{total:#}"), "bound": format!("{bound:#}") })
        }
        Some(_) => json!({ "stage": "searching" }),
    }
}

fn result(answer: &Answer) -> Result<Vec<u8>, Error> {
    let formats: Vec<_> =
        FORMATS.into_iter().filter(|&format| answer.fits(format)).map(Format::extension).collect();
    let mut line = format!(r#"{{"formats":{},"report":"#, json!(formats)).into_bytes();
    view::write_data(answer, &mut line)?;
    line.extend(b"}\n");
    Ok(line)
}

/// Ends the search, so that its best plan so far is its result.
pub(super) async fn stop(
    State(server): State<Arc<Server>>,
    Path(run): Path<String>,
) -> Result<StatusCode, Refusal> {
    server.runs.get(&run)?.cancel.cancel();
    Ok(StatusCode::NO_CONTENT)
}

pub(super) async fn forget(State(server): State<Arc<Server>>, Path(run): Path<String>) -> StatusCode {
    server.runs.remove(&run);
    StatusCode::NO_CONTENT
}

pub(super) async fn download(
    State(server): State<Arc<Server>>,
    Path((run, format)): Path<(String, String)>,
) -> Result<Response, Refusal> {
    let (run, format) = (server.runs.get(&run)?, format.parse()?);
    let write = move || run.answer.get().map(|answer| api::file(answer, format)).transpose();
    server.slots.take().await?.run(write).await?.ok_or_else(runs::gone)
}
