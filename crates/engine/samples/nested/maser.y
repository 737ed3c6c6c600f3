/* What may stand between Maser's braces: the language of the third automaton.
   The numbered forms are the thesis's; expressions and simple statements are basecheck's. */

%token BLOCK END ENUM EXIT LEN LOCAL LOOP NUM PARAMS PRINT
%token NAME NUMBER STRING OPERATOR ARROW

%%

/* Lists lean right, so that a name after END can wait to see whether it begins a statement. */
section    : %empty                                     /* 1 */
           | statement section
           | definition section
           | definition NAME section ;
statements : %empty
           | statement statements
           | EXIT statements
           | definition statements
           | definition NAME statements ;
body       : statements
           | LOCAL names statements ;

statement  : BLOCK body END                             /* 2 */
           | BLOCK expr body END                        /* 3 */
           | BLOCK expr body END LOOP                   /* 4 */
           | BLOCK body END LOOP expr                   /* 5 */
           | BLOCK ENUM expr body END                   /* 6 */
           | NAME '=' '(' blocks ')'                    /* 8 */
           | NAME '=' '(' cases ')'                     /* 9 */
           | NAME '=' '(' cases ',' block ')'           /* 9 */
           | NAME '=' expr
           | PRINT expr
           | ';' ;
definition : NAME ARROW function ;                      /* 7 */

function   : BLOCK body END
           | BLOCK PARAMS body END
           | BLOCK PARAMS names body END ;
block      : function | function NAME ;
blocks     : block | blocks ',' block ;
cases      : expr ARROW block | cases ',' expr ARROW block ;
names      : NAME | names ',' NAME ;

expr       : unary | expr OPERATOR unary | expr '-' unary ;
unary      : operand | '-' unary | '!' unary | LEN unary | NUM unary ;
operand    : NAME | NUMBER | STRING
           | '(' ')' | '(' list ')'
           | operand '(' ')' | operand '(' list ')'
           | operand '[' expr ']' ;
list       : expr | list ',' expr ;
