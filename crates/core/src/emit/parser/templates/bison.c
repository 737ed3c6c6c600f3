static long find_action(long state, long token) {
    long cell = lr_base[state] + token;
    if (cell >= 0 && cell < LENGTH(lr_check) && lr_check[cell] == token) return lr_action[cell];
    return -(long)lr_default[state];
}

static long find_goto(long state, long nonterminal) {
    long cell = lr_goto_base[nonterminal] + state;
    if (cell >= 0 && cell < LENGTH(lr_check) && lr_check[cell] == state) return lr_action[cell];
    return lr_default_goto[nonterminal];
}
