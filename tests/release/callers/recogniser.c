#include "generated.c"
#include <assert.h>
#include <string.h>

int main(void)
{
    uint32_t (*find)(const char *, size_t) = words_lookup;
    const char *(*describe)(uint32_t) = words_attribute;
    assert(find("LOOPS", 4) == 7 && find("LOCK", 4) == 0);
    assert(strcmp(describe(7), "5") == 0 && describe(0) == NULL);
    return 0;
}
