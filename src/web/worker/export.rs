//! A level as files to download. Formulas can be large, so this runs in a worker.

use crate::web::source::Source;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Deserialize, Tsify)]
pub struct ExportRequest {
    source: Source,
    title: String,
}

#[derive(Serialize, Tsify)]
pub struct ExportedFile {
    /// What follows the level's name in the file's name.
    suffix: String,
    content: String,
}

#[wasm_bindgen(js_name = exportLevel)]
pub fn export_level(request: Ts<ExportRequest>) -> Result<Vec<Ts<ExportedFile>>, JsError> {
    let request = request.to_rust()?;
    let content = crate::scene::svg(&request.source.level()?, &request.title);
    Ok(vec![ExportedFile { suffix: ".svg".into(), content }.into_ts()?])
}
