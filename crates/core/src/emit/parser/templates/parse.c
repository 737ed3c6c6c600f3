enum parser_result parse(int (*next_token)(void *context),
                         void (*on_reduce)(void *context, int rule, int length), void *context) {
    enum parser_result result = PARSER_GAVE_UP;
    long capacity = 256, top = 0, state = 0, fuel = FUEL;
    int32_t *stack = (int32_t *)malloc((size_t)capacity * sizeof *stack);
    int token = next_token(context);
    while (stack != NULL && fuel-- > 0) {
        long action;
        stack[top] = (int32_t)state;
        action = token >= 0 && token < TERMINALS ? find_action(state, token) : 0;
        if (action > 0) {
            state = action;
            if (token != TOKEN_EOF) {
                token = next_token(context);
                fuel = FUEL + FUEL_PER_STATE * top;
            }
        } else if (action == 0 || action == -RULES) {
            result = action == 0 ? PARSER_REJECTED : PARSER_ACCEPTED;
            break;
        } else {
            top -= lr_rule_length[-action];
            state = find_goto(stack[top], lr_rule_lhs[-action]);
            on_reduce(context, (int)-action, lr_rule_length[-action]);
        }
        if (++top == capacity) {
            void *larger = NULL;
            capacity *= 2;
            if (capacity <= DEEPEST_STACK) larger = realloc(stack, (size_t)capacity * sizeof *stack);
            if (larger == NULL) break;
            stack = (int32_t *)larger;
        }
    }
    free(stack);
    return result;
}
