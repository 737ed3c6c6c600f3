#include "generated.c"
#include <assert.h>

int main(void)
{
    struct scanner scanner;
    struct token token;
    scanner_init(&scanner, "-babb", 5);
    assert(scanner_next(&scanner, &token));
    assert(token.rule == 1 && token.start == 1 && token.end == 4);
    assert(!scanner_next(&scanner, &token));
    return 0;
}
