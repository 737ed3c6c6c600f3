//! The states and transitions of a JFLAP file, in the format of version 7 or of version 8.

use super::{Reader, child, content, structure, tag};
use crate::Mend;
use basecheck_core::automaton::Automaton;
use basecheck_core::dfa::StateId;
use basecheck_core::{LimitExceeded, Limits};
use roxmltree::Node;
use std::collections::HashMap;

/// The number of the state with each id.
type Numbers = HashMap<String, StateId>;

impl Reader<'_> {
    /// `root` has `<type>fa</type>`.
    pub(super) fn automaton(&mut self, root: Node) -> Automaton {
        // Before JFLAP 6, states stood directly in the structure.
        let parent = child(root, "automaton").unwrap_or(root);
        let mut automaton = Automaton::default();
        let mut numbers = Numbers::new();
        let mut initial = Vec::new();
        for state in all(Some(parent), "state") {
            let Some(number) = self.add_state(&mut automaton, state, &mut numbers) else {
                continue;
            };
            initial.extend(child(state, "initial").map(|mark| (state, mark, number)));
            if child(state, "final").is_some() {
                automaton.set_accepting(number);
            }
        }
        // JFLAP has one initial state. It adds the states in the order of their ids.
        let rank = |state: Node| id(state).and_then(|id| id.parse().ok()).unwrap_or(i64::MAX);
        match initial.iter().max_by_key(|(state, ..)| rank(*state)) {
            Some(&(_, mark, start)) => {
                automaton.set_start(start);
                let others = initial.iter().filter(|other| other.2 != start);
                let edits: Vec<_> = others.map(|other| self.edit(other.1, String::new())).collect();
                if !edits.is_empty() {
                    let message = "several states are initial; as in JFLAP, only this one, which \
                                   has the highest id, is the start";
                    self.warn(
                        mark.range(),
                        message,
                        Some(Mend::editing("Unmark the others", edits)),
                    );
                }
            }
            None => self.no_start(parent),
        }
        self.add_transitions(&mut automaton, Some(parent), ["transition", "read"], &numbers);
        automaton
    }

    /// `root` has `type="fsa"`.
    pub(super) fn automaton_of_version_8(&mut self, root: Node) -> Automaton {
        let mut automaton = Automaton::default();
        let mut numbers = Numbers::new();
        for state in all(structure(root, "state_set"), "state") {
            self.add_state(&mut automaton, state, &mut numbers);
        }
        for state in all(structure(root, "final_states"), "state") {
            if let Some(number) = self.number(state, &numbers) {
                automaton.set_accepting(number);
            }
        }
        match all(structure(root, "start_state"), "state").next() {
            Some(state) => self
                .number(state, &numbers)
                .into_iter()
                .for_each(|start| automaton.set_start(start)),
            None => self.no_start(root),
        }
        let transitions = structure(root, "transition_set");
        self.add_transitions(&mut automaton, transitions, ["fsa_trans", "input"], &numbers);
        automaton
    }

    fn no_start(&mut self, parent: Node) {
        let message = match parent.descendants().any(|node| node.has_tag_name("state")) {
            true => "no state is initial; in JFLAP, right-click a state and tick Initial",
            false => "this JFLAP automaton has no states; draw them in JFLAP, and save it again",
        };
        self.error(tag(parent), message);
    }

    fn add_state(
        &mut self,
        automaton: &mut Automaton,
        state: Node,
        numbers: &mut Numbers,
    ) -> Option<StateId> {
        let Some(id) = id(state) else {
            self.error(tag(state), "this state has no id");
            return None;
        };
        let name = property(state, "name").filter(|name| !name.is_empty());
        let name = name.unwrap_or_else(|| format!("q{id}"));
        let number = automaton.add_state(&name, self.in_source(tag(state)));
        if numbers.insert(id.clone(), number).is_some() {
            self.error(tag(state), format!("an earlier state has the id `{id}` too"));
        }
        Some(number)
    }

    fn add_transitions(
        &mut self,
        automaton: &mut Automaton,
        parent: Option<Node>,
        [transition_tag, label_tag]: [&str; 2],
        numbers: &Numbers,
    ) {
        for transition in all(parent, transition_tag) {
            let ends = ["from", "to"].map(|end| self.end(transition, end, numbers));
            match (ends, child(transition, label_tag)) {
                ([Some(from), Some(to)], Some(label)) => self.add_label(automaton, from, label, to),
                ([Some(from), Some(to)], None) => automaton.add_move(from, None, to),
                _ => {}
            }
            let most = Limits::default().nfa_states;
            if let Err(limit) = LimitExceeded::check(automaton.states().len(), most, "NFA states") {
                return self.error(tag(transition), limit.to_string());
            }
        }
    }

    fn end(&mut self, transition: Node, end: &str, numbers: &Numbers) -> Option<StateId> {
        let Some(node) = child(transition, end) else {
            self.error(tag(transition), format!("this transition has no <{end}>"));
            return None;
        };
        self.number(node, numbers)
    }

    /// The state that an element refers to: by its text in version 7, and by its `<id>` in 8.
    fn number(&mut self, reference: Node, numbers: &Numbers) -> Option<StateId> {
        let id = id(reference).unwrap_or_else(|| content(reference).trim().to_owned());
        let number = numbers.get(&id).copied();
        if number.is_none() {
            self.error(reference.range(), format!("no state has the id `{id}`"));
        }
        number
    }
}

fn all<'a, 'input>(
    parent: Option<Node<'a, 'input>>,
    name: &str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    let children = parent.into_iter().flat_map(|parent| parent.children());
    children.filter(move |node| node.has_tag_name(name))
}

fn id(state: Node) -> Option<String> {
    property(state, "id")
}

/// An attribute in version 7, and an element in version 8.
fn property(state: Node, name: &str) -> Option<String> {
    let text =
        state.attribute(name).map(str::to_owned).or_else(|| child(state, name).map(content))?;
    Some(text.trim().to_owned())
}
