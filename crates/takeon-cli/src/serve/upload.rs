//! The files and options of a request. Files come as bytes, and their names are only ever labels.

use std::num::NonZero;
use std::sync::Arc;
use std::time::Duration;

use axum::body::{Body, BodyDataStream};
use axum::extract::{FromRequest, Multipart, Request};
use axum::http::StatusCode;
use futures_util::StreamExt;
use takeon_io::{Options, Source};
use tokio::time::timeout;

use super::Server;
use super::refusal::Refusal;
use super::work::Slot;

const MAX_BODY_MIB: usize = 64;
const MAX_BODY: usize = MAX_BODY_MIB << 20;
/// A client that stalls may not keep its slot for ever.
const LONGEST_UPLOAD: Duration = Duration::from_secs(30);

pub(super) struct Upload {
    pub slot: Slot,
    pub orders: Source,
    pub options: Options,
}

impl FromRequest<Arc<Server>> for Upload {
    type Rejection = Refusal;

    async fn from_request(request: Request, server: &Arc<Server>) -> Result<Self, Refusal> {
        let (head, body) = request.into_parts();
        let mut body = body.into_data_stream();
        let (slot, bytes) = receive(&mut body, server).await.inspect_err(|_| discard(body))?;
        let request = Request::from_parts(head, Body::from(bytes));
        let form = Multipart::from_request(request, &()).await.map_err(|_| malformed("it is not a form"))?;
        let (orders, options) = parts(form).await?;
        Ok(Self { slot, orders, options })
    }
}

/// Takes a slot before the body, so that waiting requests hold no memory.
async fn receive(body: &mut BodyDataStream, server: &Server) -> Result<(Slot, Vec<u8>), Refusal> {
    if axum::body::HttpBody::size_hint(body).lower() > MAX_BODY as u64 {
        return Err(too_large());
    }
    let slot = server.slots.take().await?;
    let collect = async {
        let mut bytes = Vec::new();
        while let Some(chunk) = body.next().await {
            bytes.extend_from_slice(&chunk.map_err(|_| malformed("it broke off"))?);
            if bytes.len() > MAX_BODY {
                return Err(too_large());
            }
        }
        Ok(bytes)
    };
    let slow = |_| {
        let cause = format!("the request took more than {} seconds to arrive", LONGEST_UPLOAD.as_secs());
        Refusal::new(StatusCode::REQUEST_TIMEOUT, cause, "send it again")
    };
    Ok((slot, timeout(LONGEST_UPLOAD, collect).await.map_err(slow)??))
}

/// Lets the client finish sending. Cut off, it would see a broken connection and not the refusal.
fn discard(body: BodyDataStream) {
    tokio::spawn(timeout(LONGEST_UPLOAD, body.all(|chunk| std::future::ready(chunk.is_ok()))));
}

async fn parts(mut form: Multipart) -> Result<(Source, Options), Refusal> {
    let (mut orders, mut fleet, mut quote, mut options) = (None, None, None, None);
    while let Some(part) = form.next_field().await.map_err(|error| malformed(&error.body_text()))? {
        let name = part.name().unwrap_or_default().to_owned();
        let label = part.file_name().filter(|label| !label.is_empty()).unwrap_or(&name).to_owned();
        let bytes = part.bytes().await.map_err(|error| malformed(&error.body_text()))?;
        let is_repeated = match name.as_str() {
            "orders" => orders.replace(Source::bytes(label, bytes)).is_some(),
            "fleet" => fleet.replace(Source::bytes(label, bytes)).is_some(),
            "quote" => quote.replace(Source::bytes(label, bytes)).is_some(),
            "options" => options.replace(parse_options(&bytes)?).is_some(),
            _ => return Err(malformed(&format!("it has a part named {name:?}"))),
        };
        if is_repeated {
            return Err(malformed(&format!("it has two parts named {name:?}")));
        }
    }
    let mut options = options.unwrap_or_default();
    (options.fleet, options.quote) = (fleet, quote);
    // Naming a number gives the solve threads of its own, so that a long one holds up no other.
    let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
    options.threads = options.threads.filter(|threads| (1..cores).contains(threads)).or(Some(cores));
    Ok((orders.ok_or_else(|| malformed("it has no part named \"orders\""))?, options))
}

fn parse_options(json: &[u8]) -> Result<Options, Refusal> {
    serde_json::from_slice(json).map_err(|error| {
        let remedy = r#"write them as JSON, named as the flags are: {"units": 3, "turnaround": "90m"}"#;
        Refusal::new(StatusCode::BAD_REQUEST, format!("the options cannot be read: {error}"), remedy)
    })
}

fn malformed(why: &str) -> Refusal {
    let remedy = "send multipart/form-data with the part orders, and if need be fleet, quote and options";
    Refusal::new(StatusCode::BAD_REQUEST, format!("the request cannot be read: {why}"), remedy)
}

fn too_large() -> Refusal {
    let cause = format!("the request is larger than the limit of {MAX_BODY_MIB} MiB");
    Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, cause, "use the command line for files as large as this")
}
