/* Prints the matches that the C library finds, a line for each pair of arguments PATTERN TEXT. */
#include <regex.h>
#include <stdio.h>
#include <string.h>

int main(int count, char **arguments) {
    for (int i = 1; i + 1 < count; i += 2) {
        const char *text = arguments[i + 1];
        int length = (int)strlen(text), last_end = -1;
        regex_t regex;
        if (regcomp(&regex, arguments[i], REG_EXTENDED | REG_NEWLINE) != 0) return 1;
        for (int at = 0; at <= length;) {
            regmatch_t match = {at, length};
            if (regexec(&regex, text, 1, &match, REG_STARTEND) != 0) break;
            if (match.rm_eo != last_end) printf("%d..%d ", match.rm_so, match.rm_eo);
            last_end = match.rm_eo;
            at = match.rm_eo + (match.rm_so == match.rm_eo);
        }
        puts("");
        regfree(&regex);
    }
    return 0;
}
