#ifndef STACKED
#define STACKED(state) (state)
#endif

enum parser_result parse(int (*next_token)(void *context),
                         void (*on_reduce)(void *context, int rule, int length), void *context) {
    enum parser_result result = PARSER_GAVE_UP;
    long capacity = 256, top = 0, state = 0, fuel = FUEL;
    long token = next_token(context);
    int32_t *stack;
    if (token < 0 || token >= TERMINALS) return PARSER_REJECTED;
    stack = (int32_t *)malloc((size_t)capacity * sizeof *stack);
    while (stack != NULL && fuel-- > 0) {
        long action;
        stack[top] = (int32_t)STACKED(state);
        action = find_action(state, token);
        if (action > 0) {
            state = action;
            if (token != TOKEN_EOF) {
                token = next_token(context);
                if (token < 0 || token >= TERMINALS) {
                    result = PARSER_REJECTED;
                    break;
                }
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
