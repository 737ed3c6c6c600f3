/* An ambiguous grammar whose conflicts are all settled by precedence. */
%token NUMBER NAME LET
%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%
lines: %empty
     | lines line '\n'
     ;
line:  %empty
     | sum                    { printf("%g\n", $1); }
     | LET NAME '=' sum       { remember($2, $4); }
     ;
sum:   NUMBER
     | NAME                   { $$ = recall($1); }
     | sum '+' sum            { $$ = $1 + $3; }
     | sum '-' sum            { $$ = $1 - $3; }
     | sum '*' sum            { $$ = $1 * $3; }
     | sum '/' sum            { $$ = $1 / $3; }
     | sum '^' sum            { $$ = pow($1, $3); }
     | '-' sum %prec NEGATION { $$ = -$2; }
     | '(' sum ')'            { $$ = $2; }
     ;
