//! The report: one file that holds the view's script and style, and the data that they show.

mod assets;
mod clock;
mod columns;
mod curve;
mod data;
mod orders;
mod plan;

use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

pub use assets::{MODULES, STYLE};
pub(crate) use data::Report;

use crate::{Answer, Error};

pub(super) fn write(answer: &Answer, out: &mut (dyn Write + Send)) -> Result<(), Error> {
    let report = Report::of(answer)?;
    let (style, script) = (assets::inline_style(), assets::inline_script());
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    write!(
        out,
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src '{script_hash}'; style-src '{style_hash}'; img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{file} · takeon</title>
<style>{style}</style>
</head>
<body>
<main><h1>{file}</h1><p>{headline}</p><noscript>To see the rest, open this file in a browser with JavaScript on.</noscript></main>
<script type="application/json" id="data">"#,
        script_hash = source_hash(&script),
        style_hash = source_hash(&style),
        file = escaped(report.file),
        headline = escaped(&answer.headline()),
    )?;
    report.write(&mut out)?;
    write!(out, "</script>\n<script type=\"module\">{script}</script>\n</body>\n</html>\n")?;
    Ok(out.flush()?)
}

/// How a content security policy names the one script or style that it allows.
fn source_hash(source: &str) -> String {
    format!("sha256-{}", BASE64_STANDARD.encode(Sha256::digest(source)))
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
