//! Short paragraphs.

use super::cell;
use super::scroll::use_viewport;
use basecheck_engine::screen::Line;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub lines: Rc<Vec<Line>>,
    pub title: AttrValue,
    /// Whether it keeps the greatest height that it has had, so that its neighbours stay still.
    pub steady: bool,
}

#[component]
pub fn NotesView(Props { lines, title, steady }: &Props) -> Html {
    let element = use_node_ref();
    let height = use_viewport(&element).height;
    let tallest = use_mut_ref(|| 0.0_f64);
    // The sizes are rounded, so a little less is kept than was measured, lest it creep.
    let least = if *steady { tallest.borrow().max(height - 0.1) } else { 0.0 };
    tallest.replace(least);
    let picks = lines.iter().flatten().any(|piece| !piece.pick.is_empty());
    html! {
        <div
            class="notes"
            ref={element}
            role="group"
            aria-label={title}
            data-keys="scroll"
            tabindex={picks.then_some("0")}
            ~style={format!("min-height:{least}em")}
        >
            {for lines.iter().map(|line| cell::paragraph(line))}
        </div>
    }
}
