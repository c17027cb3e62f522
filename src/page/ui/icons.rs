//! Line icons, each a path on a grid of 20 by 20.

use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Icon {
    Close,
    Undo,
    Redo,
    Screen,
    Theme,
    Help,
    Pointer,
    Pencil,
    Eraser,
    Source,
    Pin,
    Search,
    Plus,
    Minus,
    Fit,
    First,
    Previous,
    Play,
    Pause,
    Next,
    Last,
    Down,
    Sliders,
    Share,
    Download,
}

impl Icon {
    fn path(self) -> &'static str {
        match self {
            Self::Close => "M5 5l10 10M15 5L5 15",
            Self::Undo => "M7 4L3.5 7.5 7 11M4 7.5h8a4.25 4.25 0 010 8.5H8",
            Self::Redo => "M13 4l3.5 3.5L13 11M16 7.5H8A4.25 4.25 0 008 16h4",
            Self::Screen => "M2 3.5h16M3.5 3.5V13h13V3.5M10 13v2l-3 2.5M10 15l3 2.5",
            Self::Theme => "M16.5 12A7 7 0 118 3.5a6.2 6.2 0 008.5 8.5z",
            Self::Help => {
                "M10 2.5a7.5 7.5 0 100 15 7.5 7.5 0 000-15z\
                 M8 8.2a2 2 0 113 1.7c-.7.4-1 .8-1 1.4M10 13.8v.1"
            }
            Self::Pointer => "M4.5 3.5l12 5.2-5 2.3-2.3 5z",
            Self::Pencil => "M3.5 16.5l.8-3.6 9.2-9.2 2.8 2.8-9.2 9.2zM11.5 5.7l2.8 2.8",
            Self::Eraser => "M7 16l-4-4 8.5-8.5L17 9l-7 7zM7 8l5.5 5.5M10 16h6.5",
            Self::Source => {
                "M10 2.5l7.5 7.5-7.5 7.5L2.5 10zM10 8.5a1.5 1.5 0 100 3 1.5 1.5 0 000-3z"
            }
            Self::Pin => "M6.5 3h7M8 3v5l-3 4h10l-3-4V3M10 12v5.5",
            Self::Search => "M9 3.5a5.5 5.5 0 100 11 5.5 5.5 0 000-11zM13 13l3.5 3.5",
            Self::Plus => "M10 4.5v11M4.5 10h11",
            Self::Minus => "M4.5 10h11",
            Self::Fit => "M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4",
            Self::First => "M5.5 5v10M14 5l-5 5 5 5",
            Self::Previous => "M12.5 5l-5 5 5 5",
            Self::Play => "M6.5 4.5l9 5.5-9 5.5z",
            Self::Pause => "M7 4.5v11M13 4.5v11",
            Self::Next => "M7.5 5l5 5-5 5",
            Self::Last => "M14.5 5v10M6 5l5 5-5 5",
            Self::Share => {
                "M8.5 11.5l3-3M9.2 6.3L11 4.5A3.2 3.2 0 0115.5 9l-1.8 1.8\
                 M10.8 13.7L9 15.5A3.2 3.2 0 014.5 11l1.8-1.8"
            }
            Self::Download => "M10 3v9.5M6.2 9l3.8 3.8L13.8 9M4 16.5h12",
            Self::Down => "M5 7.5l5 5 5-5",
            Self::Sliders => "M3.5 6.5h13M3.5 13.5h13M7.5 4v5M12.5 11v5",
        }
    }

    pub fn view(self) -> AnyView {
        view! {
            <svg class="glyph" viewBox="0 0 20 20" aria-hidden="true"><path d=self.path() /></svg>
        }
        .into_any()
    }
}

/// A button that shows only an icon. `label` is its tooltip and what a screen reader says.
pub fn icon_button(
    icon: Icon,
    label: impl Into<String>,
    action: impl Fn() + Send + Sync + 'static,
) -> AnyView {
    fn build(icon: Icon, label: String, action: Callback<()>) -> AnyView {
        let run = move |_| action.run(());
        view! {
            <button type="button" class="icon" aria-label=label.clone() title=label on:click=run>
                {icon.view()}
            </button>
        }
        .into_any()
    }
    build(icon, label.into(), Callback::new(move |()| action()))
}
