//! The view's files, which ship inside the crate.

macro_rules! modules {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("assets/", $name)))),*] };
}

/// The name and text of each ES module of the view.
pub const MODULES: &[(&str, &str)] = modules![
    "bars.js",
    "book.js",
    "calendar.js",
    "chart.js",
    "choice.js",
    "clock.js",
    "curve.js",
    "details.js",
    "dom.js",
    "gestures.js",
    "headline.js",
    "lanes.js",
    "lists.js",
    "numbers.js",
    "occupancy.js",
    "orders.js",
    "paint.js",
    "plant.js",
    "production.js",
    "rows.js",
    "table.js",
    "ticks.js",
    "timeline.js",
    "view.js",
    "viewport.js"
];

/// The view's style sheet. Later parts override earlier ones.
pub const STYLE: &str = concat!(
    include_str!("styles/base.css"),
    include_str!("styles/figures.css"),
    include_str!("styles/charts.css"),
    include_str!("styles/details.css"),
    include_str!("styles/tables.css"),
    include_str!("styles/narrow.css"),
    include_str!("styles/print.css")
);

/// Every module and then the report's entry, as one module.
///
/// No bundler is needed, because no two modules declare the same name, none renames what it imports,
/// and none uses another as it loads.
pub(super) fn inline_script() -> String {
    let sources = MODULES.iter().map(|module| module.1).chain([include_str!("assets/report.js")]);
    let mut importing = false;
    joined(sources.flat_map(str::lines).filter(|line| {
        let is_import = importing || line.starts_with("import ");
        importing = is_import && !line.ends_with(';');
        !is_import
    }))
}

pub(super) fn inline_style() -> String {
    joined(STYLE.lines())
}

/// With plain line feeds however the files were checked out, since a browser hashes those.
fn joined<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.flat_map(|line| [line, "\n"]).collect()
}
