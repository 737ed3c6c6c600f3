//! Strongly connected components, by Tarjan's algorithm with a stack of its own.

use super::context_free::SymbolId;

const UNSET: usize = usize::MAX;

/// For each symbol, a number that it shares with just those that it leads to and that lead to it.
pub(super) fn components(leads_to: &[Vec<SymbolId>]) -> Vec<usize> {
    let count = leads_to.len();
    let mut component = vec![UNSET; count];
    let mut entered_at = vec![UNSET; count];
    // The earliest entry of an unfinished symbol that each is known to lead to.
    let mut earliest = vec![UNSET; count];
    let mut unfinished = Vec::new();
    let mut clock = 0;
    for root in 0..count {
        if entered_at[root] != UNSET {
            continue;
        }
        // Each symbol on the way from the root, with how many of its edges have been followed.
        let mut path = vec![(root, 0)];
        while let Some((symbol, followed)) = path.pop() {
            if entered_at[symbol] == UNSET {
                entered_at[symbol] = clock;
                earliest[symbol] = clock;
                clock += 1;
                unfinished.push(symbol);
            }
            match leads_to[symbol].get(followed).map(|&next| next as usize) {
                Some(next) if entered_at[next] == UNSET => {
                    // The edge is looked at again on the way back.
                    path.extend([(symbol, followed), (next, 0)]);
                }
                Some(next) => {
                    if component[next] == UNSET {
                        earliest[symbol] = earliest[symbol].min(earliest[next]);
                    }
                    path.push((symbol, followed + 1));
                }
                None if earliest[symbol] == entered_at[symbol] => {
                    while let Some(member) = unfinished.pop() {
                        component[member] = symbol;
                        if member == symbol {
                            break;
                        }
                    }
                }
                None => {}
            }
        }
    }
    component
}
