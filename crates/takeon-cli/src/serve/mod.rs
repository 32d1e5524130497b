//! `takeon serve`: the page and its JSON routes, for this computer only.

mod api;
mod assets;
mod guard;
mod page;
mod refusal;
mod runs;
mod upload;
mod work;

use std::io::{self, Write};
use std::net::Ipv4Addr;
use std::sync::Arc;

use axum::extract::DefaultBodyLimit;
use axum::routing::{delete, get, post};
use axum::{Router, middleware};
use takeon_io::{Error, Problem};
use tokio::net::TcpListener;

use self::refusal::Refusal;
use crate::Exit;

/// TAKE on a telephone's keys.
const USUAL_PORT: u16 = 8253;

/// Work with your orders in a browser
///
/// The page runs on this computer only. It keeps nothing on disk and sends nothing elsewhere.
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  takeon serve\n  takeon serve --port 8080 --no-browser")]
pub struct Args {
    /// The port to listen on; 0 is any free one [default: 8253, or any free one if that is taken]
    #[arg(long, value_name = "N")]
    port: Option<u16>,

    /// Print the address without opening a browser
    #[arg(long)]
    no_browser: bool,
}

/// What all requests share.
#[derive(Default)]
struct Server {
    slots: work::Slots,
    runs: runs::Runs,
}

impl Args {
    /// Serves until Ctrl-C.
    pub fn run(self) -> Result<Exit, Error> {
        let runtime =
            tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(cannot_serve)?;
        let served = runtime.block_on(self.serve());
        // Solves that are under way have nobody left to answer.
        runtime.shutdown_background();
        served.map(|()| Exit::Success)
    }

    async fn serve(self) -> Result<(), Error> {
        let listener = listen(self.port).await?;
        let port = listener.local_addr().map_err(cannot_serve)?.port();
        let address = format!("http://{}:{port}/", Ipv4Addr::LOCALHOST);
        // The page is of use even if nobody reads these lines.
        let _ = writeln!(io::stdout(), "The page is at {address}");
        let _ = writeln!(io::stderr(), "Press Ctrl-C to stop.");
        if !self.no_browser && has_browser() {
            std::thread::spawn(move || open::that(&address));
        }
        tokio::select! {
            served = axum::serve(listener, routes(port)) => served.map_err(cannot_serve),
            Ok(()) = tokio::signal::ctrl_c() => Ok(()),
        }
    }
}

async fn listen(port: Option<u16>) -> Result<TcpListener, Error> {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    match (bind(port.unwrap_or(USUAL_PORT)).await, port) {
        (Ok(listener), _) => Ok(listener),
        (Err(_), None) => bind(0).await.map_err(cannot_serve),
        (Err(error), Some(port)) => {
            Err(Problem::new(format!("--port: cannot listen on port {port}: {error}"))
                .remedy("name another, or leave --port out to take a free one")
                .into())
        }
    }
}

fn routes(port: u16) -> Router {
    Router::new()
        .route("/", get(assets::index))
        .route("/assets/{name}", get(assets::named))
        .route("/api/{command}", post(api::answer))
        .route("/page/read", post(page::read))
        .route("/page/start/{command}", post(page::start))
        .route("/page/runs/{run}", delete(page::forget))
        .route("/page/runs/{run}/stop", post(page::stop))
        .route("/page/runs/{run}/as/{format}", get(page::download))
        .fallback(async || Refusal::not_found())
        .method_not_allowed_fallback(async || Refusal::wrong_method())
        // `Upload` has its own limit, with a clearer answer.
        .layer(DefaultBodyLimit::disable())
        .layer(middleware::from_fn_with_state(port, guard::guard))
        .with_state(Arc::default())
}

/// With no desktop, a text browser would take over the terminal.
fn has_browser() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos")) || ["DISPLAY", "WAYLAND_DISPLAY"].into_iter().any(is_set)
}

fn cannot_serve(error: io::Error) -> Error {
    Problem::new(format!("the page cannot be served: {error}")).into()
}
