static long search(long index, long wanted);

static long find_action(long state, long token) {
    return search(lr_action_list[state], token);
}

static long find_goto(long state, long nonterminal) {
    return search(lr_goto_list[nonterminal], state);
}

/* A list ends in the key -1, beside its default. */
static long search(long index, long wanted) {
    while (lr_key[index] != wanted && lr_key[index] >= 0) index++;
    return lr_value[index];
}
