static long find_action(long state, long token) {
    long cell = lr_base[state] + 2 * token, kind;
    /* A state is the index of a cell. The cell after it holds its default reduction. */
    if (cell >= LENGTH(lr_check) || lr_check[cell] != token)
        return lr_check[state + 1] < 0 ? lr_check[state + 1] : 0;
    kind = lr_base[cell];
    if (kind >= 0) return cell;      /* The cell is the next state. */
    if (kind >= -RULES) return kind; /* It reduces. */
    return -kind - RULES - 1;        /* It points at the next state, or at 0 for an error. */
}

/* The stack keeps the base of a state's gotos, so that a reduction need not wait to load it. */
#define STACKED(state) lr_base[(state) + 1]

static long find_goto(long base, long nonterminal) {
    long symbol = TERMINALS + nonterminal;
    long cell = base + 2 * symbol;
    if (cell >= LENGTH(lr_check) || lr_check[cell] != symbol) return 2 * nonterminal;
    return lr_base[cell] >= 0 ? cell : -(long)lr_base[cell] - RULES - 1;
}
