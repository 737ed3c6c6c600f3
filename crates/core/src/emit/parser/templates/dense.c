static long find_action(long state, long token) {
    return lr_action[state * TERMINALS + token];
}

static long find_goto(long state, long nonterminal) {
    return lr_goto[state * NONTERMINALS + nonterminal];
}
