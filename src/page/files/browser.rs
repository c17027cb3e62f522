//! The browser's files, downloads and pictures.

use std::time::Duration;

use leptos::prelude::*;
use reachlab::internal::formats::{SourceFile, check_bytes};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, CanvasRenderingContext2d, File, FileList, HtmlCanvasElement, HtmlImageElement, Url,
};

/// The id of the hidden input that opens the file chooser.
pub const FILE_PICKER: &str = "file-picker";
/// The file name that pasted text is given.
pub const PASTED_TEXT: &str = "Pasted text";
/// How many pixels of a PNG there are to a unit of the SVG.
const PNG_SCALE: u32 = 2;

/// What the browser says went wrong.
pub fn reason(error: JsValue) -> String {
    let part = |name: &str| {
        js_sys::Reflect::get(&error, &name.into())
            .ok()?
            .as_string()
            .filter(|text| !text.is_empty())
    };
    let text = part("message")
        .or_else(|| part("name"))
        .or_else(|| error.as_string());
    text.as_deref()
        .unwrap_or("the browser gave no reason")
        .trim_end_matches('.')
        .to_owned()
}

pub fn files_in(files: Option<FileList>) -> Vec<File> {
    files
        .iter()
        .flat_map(|files| (0..files.length()).filter_map(|index| files.get(index)))
        .collect()
}

/// Takes the files out of a file input, so that the same ones can be picked again.
pub fn picked(event: &web_sys::Event) -> Vec<File> {
    let input = event_target::<web_sys::HtmlInputElement>(event);
    let files = files_in(input.files());
    input.set_value("");
    files
}

/// Reads `files`, unless together they are past the limit.
pub async fn read(files: &[File]) -> Result<Vec<SourceFile>, String> {
    check_bytes(files.iter().map(|file| file.size() as u64).sum())
        .map_err(|error| error.to_string())?;
    let mut sources = Vec::new();
    for file in files {
        let unreadable = |error| format!("{} could not be read: {}", file.name(), reason(error));
        let buffer = JsFuture::from(file.array_buffer())
            .await
            .map_err(unreadable)?;
        sources.push(SourceFile::new(
            file.name(),
            js_sys::Uint8Array::new(&buffer).to_vec(),
        ));
    }
    Ok(sources)
}

pub fn blob(text: &str, kind: &str) -> Result<Blob, JsValue> {
    let options = web_sys::BlobPropertyBag::new();
    options.set_type(kind);
    Blob::new_with_str_sequence_and_options(&js_sys::Array::of1(&text.into()), &options)
}

/// An address for `blob` that lasts long enough to be fetched.
fn temporary_url(blob: &Blob) -> Result<String, JsValue> {
    let url = Url::create_object_url_with_blob(blob)?;
    let to_revoke = url.clone();
    set_timeout(
        move || Url::revoke_object_url(&to_revoke).unwrap_or_default(),
        Duration::from_secs(60),
    );
    Ok(url)
}

/// Hands `blob` to the browser as a download.
pub fn save(name: &str, blob: &Blob) -> Result<(), JsValue> {
    let link: web_sys::HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&temporary_url(blob)?);
    link.set_download(name);
    link.click();
    Ok(())
}

/// Rasterises an SVG picture.
pub async fn png(svg: &Blob) -> Result<Blob, JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(&temporary_url(svg)?);
    JsFuture::from(image.decode()).await?;
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(image.width() * PNG_SCALE);
    canvas.set_height(image.height() * PNG_SCALE);
    let context: CanvasRenderingContext2d = canvas
        .get_context("2d")?
        .ok_or("there is no canvas")?
        .unchecked_into();
    let [width, height] = [canvas.width(), canvas.height()].map(f64::from);
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    let encoded = js_sys::Promise::new(&mut |done, failed| {
        if let Err(error) = canvas.to_blob(&done) {
            drop(failed.call1(&JsValue::NULL, &error));
        }
    });
    JsFuture::from(encoded).await?.dyn_into()
}
