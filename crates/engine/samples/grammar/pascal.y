/* Pascal, after ISO 7185 at level 1. The dangling else is settled by precedence. */
%token NAME INTEGER REAL STRING ASSIGN ":=" RANGE ".." NE "<>" LE "<=" GE ">="
%token AND ARRAY BEGIN_ CASE CONST DIV DO DOWNTO END FILE_ FOR FORWARD FUNCTION GOTO IF IN LABEL
%token MOD NIL NOT OF OR PACKED PROCEDURE PROGRAM RECORD REPEAT SET TO TYPE UNTIL VAR WHILE WITH
%precedence THEN
%precedence ELSE

%%
program: heading ';' block '.' ;
heading: PROGRAM NAME | PROGRAM NAME '(' names ')' ;
names: NAME | names ',' NAME ;
block: label_part constant_part type_part variable_part routines compound ;

/* Declarations */

label_part: %empty | LABEL labels ';' ;
labels: INTEGER | labels ',' INTEGER ;
constant_part: %empty | CONST constant_definitions ;
constant_definitions: constant_definition | constant_definitions constant_definition ;
constant_definition: NAME '=' constant ';' ;
constant: magnitude | sign magnitude | STRING ;
magnitude: number | NAME ;
number: INTEGER | REAL ;
sign: '+' | '-' ;
constants: constant | constants ',' constant ;

type_part: %empty | TYPE type_definitions ;
type_definitions: type_definition | type_definitions type_definition ;
type_definition: NAME '=' type ';' ;
type: ordinal | structure | PACKED structure | '^' NAME ;
ordinal: NAME | '(' names ')' | constant ".." constant ;
ordinals: ordinal | ordinals ',' ordinal ;
structure
  : ARRAY '[' ordinals ']' OF type
  | RECORD fields END
  | SET OF ordinal
  | FILE_ OF type
  ;
fields: %empty | sections maybe_semicolon | sections ';' variant_part | variant_part ;
sections: section | sections ';' section ;
section: names ':' type ;
variant_part: CASE selector OF variants maybe_semicolon ;
selector: NAME | NAME ':' NAME ;
variants: variant | variants ';' variant ;
variant: constants ':' '(' fields ')' ;
maybe_semicolon: %empty | ';' ;

variable_part: %empty | VAR variable_declarations ;
variable_declarations: section ';' | variable_declarations section ';' ;

routines: %empty | routines routine ';' ;
routine: procedure_heading ';' body | function_heading ';' body | FUNCTION NAME ';' block ;
body: block | FORWARD ;
procedure_heading: PROCEDURE NAME formals ;
function_heading: FUNCTION NAME formals ':' NAME ;
formals: %empty | '(' formal_sections ')' ;
formal_sections: formal_section | formal_sections ';' formal_section ;
formal_section
  : names ':' formal_type
  | VAR names ':' formal_type
  | procedure_heading
  | function_heading
  ;
formal_type: NAME | ARRAY '[' bounds ']' OF formal_type | PACKED ARRAY '[' bound ']' OF NAME ;
bounds: bound | bounds ';' bound ;
bound: NAME ".." NAME ':' NAME ;

/* Statements */

compound: BEGIN_ statements END ;
statements: statement | statements ';' statement ;
statement: unlabelled | INTEGER ':' unlabelled ;
unlabelled: %empty | assignment | call | GOTO INTEGER | compound | conditional | loop | with ;
assignment: variable ":=" expression ;
call: NAME | NAME '(' actuals ')' ;
actuals: actual | actuals ',' actual ;
actual: expression | expression ':' expression | expression ':' expression ':' expression ;
conditional
  : IF expression THEN statement
  | IF expression THEN statement ELSE statement
  | CASE expression OF arms maybe_semicolon END
  ;
arms: arm | arms ';' arm ;
arm: constants ':' statement ;
loop
  : WHILE expression DO statement
  | REPEAT statements UNTIL expression
  | FOR NAME ":=" expression direction expression DO statement
  ;
direction: TO | DOWNTO ;
with: WITH variables DO statement ;
variables: variable | variables ',' variable ;

/* Expressions */

expression: simple | simple comparison simple ;
expressions: expression | expressions ',' expression ;
comparison: '=' | "<>" | '<' | '>' | "<=" | ">=" | IN ;
simple: term | sign term | simple adder term ;
adder: '+' | '-' | OR ;
term: factor | term multiplier factor ;
multiplier: '*' | '/' | DIV | MOD | AND ;
factor
  : variable | number | STRING | NIL
  | NAME '(' expressions ')'
  | '[' ']' | '[' elements ']'
  | '(' expression ')'
  | NOT factor
  ;
elements: element | elements ',' element ;
element: expression | expression ".." expression ;
variable: NAME | variable '[' expressions ']' | variable '.' NAME | variable '^' ;
