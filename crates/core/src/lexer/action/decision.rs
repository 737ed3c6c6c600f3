//! Which token an action returns, as a graph of the questions that the match can answer.

use super::effects::Returns;
use super::guard::Guard;
use super::statement::Step;
use rustc_hash::FxHashMap;

/// Each number is the index of an earlier node.
#[derive(Debug, PartialEq, Eq)]
enum Node {
    Token(Returns),
    Question {
        guard: Guard,
        yes: usize,
        no: usize,
    },
    /// Only running the action would tell which way it goes. This is the likelier one.
    Guess(usize),
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Decision {
    nodes: Vec<Node>,
    /// For each node, the likeliest token that it leads to.
    likeliest: Vec<Candidate>,
    root: usize,
}

/// A likelier token is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    rank: u8,
    /// After the special cases, the last `return` is the usual one.
    last_step: usize,
    node: usize,
}

impl Decision {
    /// Works from the last step to the first. Ways that end in the same token share one node.
    pub(super) fn new(steps: &[Step]) -> Self {
        let mut decision = Self { nodes: Vec::new(), likeliest: Vec::new(), root: 0 };
        let mut node_of_token = FxHashMap::default();
        let mut node_at = vec![0; steps.len()];
        for (index, step) in steps.iter().enumerate().rev() {
            node_at[index] = match step {
                Step::Return(returns) => *node_of_token.entry(returns).or_insert_with(|| {
                    let node = decision.nodes.len();
                    let candidate = Candidate { rank: rank(returns), last_step: index, node };
                    decision.add(Node::Token(returns.clone()), candidate)
                }),
                Step::Branch { guard, otherwise } => {
                    decision.branch(guard, node_at[index + 1], node_at[*otherwise])
                }
                Step::Jump(target) => node_at[*target],
                _ => node_at[index + 1],
            };
        }
        decision.root = node_at[0];
        decision
    }

    fn add(&mut self, node: Node, likeliest: Candidate) -> usize {
        self.nodes.push(node);
        self.likeliest.push(likeliest);
        self.nodes.len() - 1
    }

    fn branch(&mut self, guard: &Option<Guard>, yes: usize, no: usize) -> usize {
        let likelier = if self.likeliest[yes] > self.likeliest[no] { yes } else { no };
        let node = match (guard, &self.nodes[likelier]) {
            _ if yes == no => return yes,
            (Some(guard), _) => Node::Question { guard: guard.clone(), yes, no },
            (None, Node::Guess(_)) => return likelier,
            (None, _) => Node::Guess(likelier),
        };
        self.add(node, self.likeliest[likelier])
    }

    /// The likeliest of all its tokens.
    pub(super) fn usual(&self) -> &Returns {
        match &self.nodes[self.likeliest[self.root].node] {
            Node::Token(returns) => returns,
            _ => &Returns::Unknown,
        }
    }

    /// Whether the token is a guess for some match.
    pub(super) fn may_guess(&self) -> bool {
        let mut guesses = Vec::new();
        for node in &self.nodes {
            guesses.push(match *node {
                Node::Token(_) => false,
                Node::Question { yes, no, .. } => guesses[yes] || guesses[no],
                Node::Guess(_) => true,
            });
        }
        guesses[self.root]
    }

    /// The token for a match, and whether it is a guess.
    pub(super) fn token(&self, text: &[u8], condition: usize) -> (&Returns, bool) {
        let mut node = self.root;
        let mut is_guess = false;
        loop {
            match &self.nodes[node] {
                Node::Token(returns) => return (returns, is_guess),
                Node::Question { guard, yes, no } => {
                    node = if guard.holds(text, condition) { *yes } else { *no };
                }
                Node::Guess(likelier) => {
                    node = *likelier;
                    is_guess = true;
                }
            }
        }
    }
}

/// On good input, an action seldom stops the scan or returns a token that is named as an error.
fn rank(returns: &Returns) -> u8 {
    const ERROR_WORDS: [&str; 6] = ["ERR", "BAD", "INVALID", "ILLEGAL", "UNKNOWN", "UNDEF"];
    let is_error = |name: &str| ERROR_WORDS.iter().any(|it| name.to_uppercase().contains(it));
    match returns {
        Returns::End | Returns::Exit => 0,
        Returns::Name(name) if is_error(name) => 1,
        Returns::Nothing => 2,
        Returns::Unknown => 3,
        Returns::Name(_) | Returns::FirstByte => 4,
    }
}
