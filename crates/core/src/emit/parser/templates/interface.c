enum parser_result {
    PARSER_ACCEPTED,
    PARSER_REJECTED, /* The last token that was taken is a syntax error. */
    PARSER_GAVE_UP   /* Memory ran out, the input nests too deep, or the grammar is cyclic. */
};

/*
 * Parses the tokens that next_token returns, up to TOKEN_EOF. It calls on_reduce for each
 * reduction, with the rule and the length of its right side. Both are handed context.
 */
enum parser_result parse(int (*next_token)(void *context),
                         void (*on_reduce)(void *context, int rule, int length), void *context);
