//! A graph as a table, for a screen reader.

use basecheck_engine::screen::{Graph, Look, Node};
use yew::prelude::*;

fn facts(node: &Node) -> String {
    let flags = [
        (node.label.look == Look::Active, "current"),
        (node.start, "start"),
        (node.accepting, "accepting"),
        (node.partial, "has moves that are not drawn"),
        (!node.badge.is_empty(), node.badge.as_str()),
    ];
    let flags = flags.into_iter().filter(|&(holds, _)| holds).map(|(_, fact)| fact);
    flags.chain(node.lines.iter().map(|line| line.text.as_str())).collect::<Vec<_>>().join("; ")
}

pub fn of(graph: &Graph, title: &str) -> Html {
    let mut moves = vec![Vec::new(); graph.nodes.len()];
    for edge in graph.edges.iter().filter(|edge| edge.look != Look::Hidden) {
        let (Some(list), Some(to)) = (moves.get_mut(edge.from), graph.nodes.get(edge.to)) else {
            continue;
        };
        list.push(match edge.label.as_str() {
            "" => to.label.text.clone(),
            label => format!("on {label} to {}", to.label.text),
        });
    }
    let rows = graph.nodes.iter().zip(moves).filter(|(node, _)| node.label.look != Look::Hidden);
    let rows = rows.map(|(node, moves)| {
        html! { <tr><th scope="row">{&node.label.text}</th><td>{facts(node)}</td><td>{moves.join("; ")}</td></tr> }
    });
    let headings =
        if graph.tree { ["Node", "Notes", "Children"] } else { ["State", "Notes", "Moves"] };
    html! {
        <table aria-label={format!("{title} as a table")}>
            <thead><tr>{for headings.map(|heading| html! { <th scope="col">{heading}</th> })}</tr></thead>
            <tbody>{for rows}</tbody>
        </table>
    }
}
