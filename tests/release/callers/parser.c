#include "generated.c"
#include <assert.h>

struct run {
    const enum parser_token *tokens;
    long rules, lengths; /* A digit for each reduction. */
};

static int take(void *context)
{
    return *((struct run *)context)->tokens++;
}

static void note(void *context, int rule, int length)
{
    struct run *run = context;
    run->rules = 10 * run->rules + rule;
    run->lengths = 10 * run->lengths + length;
}

int main(void)
{
    const enum parser_token good[] = {TOKEN_ID, TOKEN_STAR, TOKEN_ID, TOKEN_EOF};
    const enum parser_token bad[] = {TOKEN_OPEN_PAREN, TOKEN_PLUS, TOKEN_CLOSE_PAREN, TOKEN_EOF};
    struct run run = {good, 0, 0};
    enum parser_result result = parse(take, note, &run);
    assert(result == PARSER_ACCEPTED && run.rules == 64632 && run.lengths == 11131);
    run.tokens = bad;
    assert(parse(take, note, &run) == PARSER_REJECTED && run.tokens == bad + 2);
    assert(TOKEN_EOF == 0 && TOKEN_ID == 5 && PARSER_ACCEPTED == 0 && PARSER_GAVE_UP == 2);
    return 0;
}
