/* Skips a broken statement. */
%token NAME NUMBER

%%
list: %empty
    | list stmt
    ;
stmt: NAME '=' sum ';'
    | error ';' { yyerrok; }
    ;
sum:  NUMBER
    | sum '+' NUMBER
    ;
