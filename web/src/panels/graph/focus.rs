//! A large graph's focus on one state: the switch to the whole, and the list of a group's states.

use crate::panels::cell;
use basecheck_engine::screen::{Graph, Node};
use basecheck_engine::with_commas;
use std::rc::Rc;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

pub struct Focus {
    /// What to draw.
    pub graph: Rc<Graph>,
    /// For the element around the drawing and the controls.
    pub onclick: Callback<MouseEvent>,
    pub controls: Html,
}

#[hook]
pub fn use_focus(whole: &Rc<Graph>) -> Focus {
    let wants_whole = use_state_eq(|| false);
    let graph = use_memo((whole.clone(), *wants_whole), |(whole, wants_whole)| {
        let focus = whole.focus.as_deref().filter(|_| !wants_whole);
        focus.map_or_else(|| whole.clone(), |focus| Rc::new(focus.clone()))
    });
    let graph = Rc::clone(&*graph);

    // A list is open only for the graph that it was opened on.
    let opened = use_state_eq(|| None::<(Rc<Graph>, String)>);
    let open_pick = opened.as_ref().filter(|(of, _)| *of == graph).map(|(_, pick)| pick.clone());
    let group = graph.nodes.iter().find(|node| Some(&node.label.pick) == open_pick.as_ref());
    let onclick = Callback::from({
        let (opened, graph, open_pick) = (opened.setter(), graph.clone(), open_pick.clone());
        move |event: MouseEvent| {
            let pick = group_under(&event);
            if pick.is_some() {
                // Opening a group chooses nothing.
                event.stop_propagation();
            }
            let newly_picked = pick.filter(|pick| Some(pick) != open_pick.as_ref());
            opened.set(newly_picked.map(|pick| (graph.clone(), pick)));
        }
    });
    let on_close = Callback::from(move |()| opened.set(None));

    let switch_label = match *wants_whole {
        true => "Focus on one state".to_owned(),
        false => format!("Show all {} states", with_commas(whole.nodes.len())),
    };
    let switch = move |_| wants_whole.set(!*wants_whole);
    let controls = html! {
        <>
            if whole.focus.is_some() {
                <button type="button" class="graph-switch" onclick={switch}>{switch_label}</button>
            }
            if let Some(group) = group {
                <Members key={group.label.pick.clone()} group={Rc::new(group.clone())} {on_close} />
            }
        </>
    };
    Focus { graph, onclick, controls }
}

fn group_under(event: &Event) -> Option<String> {
    event.target_dyn_into::<Element>()?.closest("[data-group]").ok()??.get_attribute("data-pick")
}

#[derive(Properties, PartialEq)]
struct MembersProps {
    group: Rc<Node>,
    on_close: Callback<()>,
}

#[component]
fn Members(MembersProps { group, on_close }: &MembersProps) -> Html {
    let list = use_node_ref();
    use_effect_with(list.clone(), |list| {
        list.cast::<HtmlElement>().map(|list| list.focus());
    });
    let on_close = on_close.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            event.prevent_default();
            event.stop_propagation();
            on_close.emit(());
        }
    };
    html! {
        <div
            class="graph-members card"
            ref={list}
            role="group"
            aria-label={format!("{} states", group.label.text)}
            tabindex="0"
            data-keys="scroll"
            {onkeydown}
        >
            <button type="button" class="graph-members-close" aria-label="Close the list">{"×"}</button>
            {cell::paragraph(&group.members)}
        </div>
    }
}
