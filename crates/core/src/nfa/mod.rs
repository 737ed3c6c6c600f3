//! nfa
