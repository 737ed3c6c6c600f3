#include "generated.c"
#include <assert.h>

static unsigned next_rule(struct scanner *scanner, size_t start, size_t end)
{
    struct token token;
    assert(scanner_next(scanner, &token));
    assert(token.start == start && token.end == end);
    return token.rule;
}

int main(void)
{
    struct scanner scanner;
    struct token token;
    scanner_init(&scanner, "f(*x*)?ab", 9);
    assert(scanner.condition == CONDITION_INITIAL);
    assert(next_rule(&scanner, 0, 1) == 5);
    assert(next_rule(&scanner, 1, 3) == 1);
    assert(scanner_follow(&scanner, 1) && scanner.condition == CONDITION_COMMENT);
    assert(next_rule(&scanner, 3, 4) == 3);
    assert(next_rule(&scanner, 4, 6) == 2);
    assert(scanner_pop(&scanner) && scanner.condition == CONDITION_INITIAL);
    assert(next_rule(&scanner, 6, 7) == 0);
    scanner.condition = CONDITION_COMMENT;
    assert(next_rule(&scanner, 7, 9) == 3);
    assert(!scanner_next(&scanner, &token));
    assert(scanner_begin(&scanner, CONDITION_INITIAL) && scanner.condition == CONDITION_INITIAL);
    assert(scanner_push(&scanner, CONDITION_COMMENT) && scanner.condition == CONDITION_COMMENT);
    return 0;
}
