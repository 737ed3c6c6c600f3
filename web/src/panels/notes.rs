//! Short paragraphs.

use super::cell;
use basecheck_engine::screen::Line;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub lines: Rc<Vec<Line>>,
    pub title: AttrValue,
}

#[component]
pub fn NotesView(Props { lines, title }: &Props) -> Html {
    html! {
        <div class="notes" role="group" aria-label={title} data-keys="scroll" tabindex="0">
            {for lines.iter().map(|line| cell::paragraph(line))}
        </div>
    }
}
