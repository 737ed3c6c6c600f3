#include <stdio.h>
#include <string.h>

struct run {
    FILE *file;
    int only_count, unknown;
    unsigned long reductions;
};

static int is_space(int byte) {
    return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r' || byte == '\f';
}

static int read_token(void *context) {
    struct run *run = (struct run *)context;
    char word[4096];
    size_t length = 0;
    long index;
    int byte = getc(run->file);
    while (is_space(byte)) byte = getc(run->file);
    if (byte == EOF) return TOKEN_EOF;
    for (; byte != EOF && !is_space(byte); byte = getc(run->file))
        if (length + 1 < sizeof word) word[length++] = (char)byte;
    word[length] = '\0';
    for (index = 0; index < LENGTH(spellings); index++)
        if (strcmp(word, spellings[index].text) == 0) return spellings[index].token;
    fprintf(stderr, "%s is not a terminal of the grammar\n", word);
    run->unknown = 1;
    return -1;
}

static void print_rule(void *context, int rule, int length) {
    struct run *run = (struct run *)context;
    (void)length;
    run->reductions++;
    if (!run->only_count) printf("%d\n", rule);
}

/*
 * Parses a file of terminals' names with white space between them. Prints each reduction's rule on
 * a line, or after --count how many there were. Exits with 0 for a sentence, and 1 for none.
 */
int main(int argc, char **argv) {
    struct run run = {NULL, 0, 0, 0};
    const char *path = "-";
    enum parser_result result;
    int index;
    for (index = 1; index < argc; index++) {
        if (strcmp(argv[index], "--count") == 0) run.only_count = 1;
        else path = argv[index];
    }
    run.file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (run.file == NULL) {
        perror(path);
        return 2;
    }
    result = parse(read_token, print_rule, &run);
    if (ferror(run.file)) {
        perror(path);
        run.unknown = 1;
    }
    fclose(run.file);
    if (run.only_count) printf("%lu\n", run.reductions);
    if (run.unknown) return 2;
    if (result == PARSER_REJECTED) fputs("syntax error\n", stderr);
    if (result == PARSER_GAVE_UP) fputs("the parser gave up\n", stderr);
    return (int)result;
}
