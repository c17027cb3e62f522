//! A link as a QR code that fills the screen, for a class to scan.

use std::sync::atomic::{AtomicU32, Ordering};

use leptos::prelude::*;
use reachlab::internal::classroom::{LONGEST_QR_TEXT, QrCode};
use reachlab::internal::job::FileRequest;
use reachlab::internal::text::grouped;

use crate::address;
use crate::ui::status_line;
use crate::workers::{Query, content};

/// The blank modules that a scanner needs around a code.
const QUIET_ZONE: i32 = 4;
/// With more modules to a side than this, a projected code does not scan from the back of a room.
const MAX_SCANNABLE_SIDE: i32 = 77;

/// A button that shows `link` as a code, or why there is none.
pub fn qr_button(link: String) -> AnyView {
    static NEXT_ID: AtomicU32 = AtomicU32::new(0);
    if link.len() > LONGEST_QR_TEXT {
        let text = format!(
            "It is too long for a QR code, which holds {} characters. Put it on a course \
             page, and show a code for that.",
            grouped(LONGEST_QR_TEXT)
        );
        return view! { <p class="small">{text}</p> }.into_any();
    }
    let id = format!("qr-{}", NEXT_ID.fetch_add(1, Ordering::Relaxed));
    let is_wanted = RwSignal::new(false);
    let code = Query::new(
        move || {
            is_wanted
                .get()
                .then(|| FileRequest::QrCode(link.clone()).into())
        },
        content!(QrCode),
    );
    let local_warning = "This link leads to your own computer, so no phone can open it. \
        Put the page on a web host first.";
    view! {
        <button popovertarget=id.clone() on:click=move |_| is_wanted.set(true)>"QR code"</button>
        <div class="qr" popover="auto" id=id.clone()>
            {status_line("Making the code", code.status)}
            {move || code.value.get().map(|code| picture(&code))}
            {address::is_local().then(|| view! { <p class="small">{local_warning}</p> })}
            <button popovertarget=id.clone()>"Hide the code"</button>
        </div>
    }
    .into_any()
}

fn picture(QrCode { size, path }: &QrCode) -> AnyView {
    let side = size + 2 * QUIET_ZONE;
    let view_box = format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}");
    let caution =
        "The link is long, so the code is dense: students may have to come close to scan it.";
    view! {
        <svg viewBox=view_box role="img" aria-label="QR code of the link">
            <path d=path.clone() />
        </svg>
        {(*size > MAX_SCANNABLE_SIDE).then(|| view! { <p class="small">{caution}</p> })}
    }
    .into_any()
}
