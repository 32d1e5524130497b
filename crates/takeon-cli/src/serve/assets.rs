//! The page's files. They are all inside the binary, so no request leads to the disk.

use axum::extract::Path;
use axum::http::header;
use axum::response::{Html, IntoResponse};
use takeon_io::view;

use super::refusal::Refusal;

macro_rules! files {
    ($folder:literal: $($name:literal),*) => { &[$(($name, include_str!(concat!($folder, $name)))),*] };
}

const PAGE: &[(&str, &str)] = files!["assets/":
    "changes.js", "columns.js", "examples.js", "icon.svg", "intake.js", "page.css", "page.js", "problems.js",
    "quote.js", "reader.js", "results.js", "runner.js", "server.js", "settings.js"
];

const EXAMPLES: &[(&str, &str)] =
    files!["examples/": "charter.csv", "hotel.csv", "plant.csv", "vans.csv", "vans-fleet.csv"];

pub(super) async fn index() -> Html<&'static str> {
    Html(include_str!("assets/index.html"))
}

/// The page's modules and the view's lie side by side, as `rootDirs` in tsconfig.json has them.
pub(super) async fn named(Path(name): Path<String>) -> Result<impl IntoResponse, Refusal> {
    let mut files = [PAGE, EXAMPLES, view::MODULES, &[("view.css", view::STYLE)]].into_iter().flatten();
    let &(_, text) = files.find(|file| file.0 == name).ok_or_else(Refusal::not_found)?;
    let media_type = match name.rsplit('.').next() {
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/csv; charset=utf-8",
    };
    Ok(([(header::CONTENT_TYPE, media_type)], text))
}
