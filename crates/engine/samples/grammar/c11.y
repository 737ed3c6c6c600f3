/* C11, after the phrase structure of the standard's annex A. A lexer with no symbol table never
   returns TYPEDEF_NAME. The two conflicts are the dangling else, and `_Atomic (`. */
%token IDENTIFIER TYPEDEF_NAME I_CONSTANT F_CONSTANT STRING_LITERAL FUNC_NAME
%token PTR_OP INC_OP DEC_OP LEFT_OP RIGHT_OP LE_OP GE_OP EQ_OP NE_OP AND_OP OR_OP ELLIPSIS
%token MUL_ASSIGN DIV_ASSIGN MOD_ASSIGN ADD_ASSIGN SUB_ASSIGN
%token LEFT_ASSIGN RIGHT_ASSIGN AND_ASSIGN XOR_ASSIGN OR_ASSIGN
%token TYPEDEF EXTERN STATIC THREAD_LOCAL AUTO REGISTER INLINE NORETURN
%token CONST RESTRICT VOLATILE ATOMIC ALIGNAS ALIGNOF SIZEOF GENERIC STATIC_ASSERT
%token VOID CHAR SHORT INT LONG FLOAT DOUBLE SIGNED UNSIGNED BOOL COMPLEX IMAGINARY
%token STRUCT UNION ENUM
%token CASE DEFAULT IF ELSE SWITCH WHILE DO FOR GOTO CONTINUE BREAK RETURN
%expect 2

%%
unit: external | unit external ;
external: function | declaration ;
function: specifiers declarator block | specifiers declarator old_parameters block ;
old_parameters: declaration | old_parameters declaration ;

/* Statements */

block: '{' '}' | '{' block_items '}' ;
block_items: block_item | block_items block_item ;
block_item: declaration | statement ;
statement: labelled | block | expression_statement | selection | iteration | jump ;
labelled
  : IDENTIFIER ':' statement
  | CASE constant_expression ':' statement
  | DEFAULT ':' statement
  ;
expression_statement: maybe_expression ';' ;
maybe_expression: %empty | expression ;
selection
  : IF '(' expression ')' statement
  | IF '(' expression ')' statement ELSE statement
  | SWITCH '(' expression ')' statement
  ;
iteration
  : WHILE '(' expression ')' statement
  | DO statement WHILE '(' expression ')' ';'
  | FOR '(' maybe_expression ';' maybe_expression ';' maybe_expression ')' statement
  | FOR '(' declaration maybe_expression ';' maybe_expression ')' statement
  ;
jump: GOTO IDENTIFIER ';' | CONTINUE ';' | BREAK ';' | RETURN maybe_expression ';' ;

/* Declarations */

declaration: specifiers ';' | specifiers init_declarators ';' | assertion ;
assertion: STATIC_ASSERT '(' constant_expression ',' strings ')' ';' ;
specifiers: specifier | specifier specifiers ;
specifier: storage_class | type_specifier | qualifier | function_specifier | alignment ;
init_declarators: init_declarator | init_declarators ',' init_declarator ;
init_declarator: declarator | declarator '=' initializer ;
storage_class: TYPEDEF | EXTERN | STATIC | THREAD_LOCAL | AUTO | REGISTER ;
type_specifier
  : VOID | CHAR | SHORT | INT | LONG | FLOAT | DOUBLE | SIGNED | UNSIGNED
  | BOOL | COMPLEX | IMAGINARY | TYPEDEF_NAME
  | ATOMIC '(' type_name ')' | record | enumeration
  ;
qualifier: CONST | RESTRICT | VOLATILE | ATOMIC ;
qualifiers: qualifier | qualifiers qualifier ;
function_specifier: INLINE | NORETURN ;
alignment: ALIGNAS '(' type_name ')' | ALIGNAS '(' constant_expression ')' ;

record
  : record_kind '{' members '}'
  | record_kind IDENTIFIER '{' members '}'
  | record_kind IDENTIFIER
  ;
record_kind: STRUCT | UNION ;
members: member | members member ;
member: type_parts ';' | type_parts fields ';' | assertion ;
type_parts: type_specifier | qualifier | type_specifier type_parts | qualifier type_parts ;
fields: field | fields ',' field ;
field: declarator | ':' constant_expression | declarator ':' constant_expression ;
enumeration: ENUM enum_body | ENUM IDENTIFIER enum_body | ENUM IDENTIFIER ;
enum_body: '{' enumerators '}' | '{' enumerators ',' '}' ;
enumerators: enumerator | enumerators ',' enumerator ;
enumerator: IDENTIFIER | IDENTIFIER '=' constant_expression ;

declarator: direct | pointer direct ;
direct
  : IDENTIFIER
  | '(' declarator ')'
  | direct dimension
  | direct '(' ')'
  | direct '(' prototype ')'
  | direct '(' identifiers ')'
  ;
dimension
  : '[' ']' | '[' '*' ']' | '[' assignment ']'
  | '[' qualifiers ']' | '[' qualifiers '*' ']' | '[' qualifiers assignment ']'
  | '[' STATIC assignment ']'
  | '[' STATIC qualifiers assignment ']'
  | '[' qualifiers STATIC assignment ']'
  ;
pointer: '*' | '*' qualifiers | '*' pointer | '*' qualifiers pointer ;
prototype: parameters | parameters ',' ELLIPSIS ;
parameters: parameter | parameters ',' parameter ;
parameter: specifiers | specifiers declarator | specifiers abstract ;
identifiers: IDENTIFIER | identifiers ',' IDENTIFIER ;
type_name: type_parts | type_parts abstract ;
abstract: pointer | direct_abstract | pointer direct_abstract ;
direct_abstract
  : '(' abstract ')'
  | dimension | '(' ')' | '(' prototype ')'
  | direct_abstract dimension | direct_abstract '(' ')' | direct_abstract '(' prototype ')'
  ;

initializer: assignment | braced ;
braced: '{' elements '}' | '{' elements ',' '}' ;
elements: element | elements ',' element ;
element: initializer | designators '=' initializer ;
designators: designator | designators designator ;
designator: '[' constant_expression ']' | '.' IDENTIFIER ;

/* Expressions, from the loosest to the tightest */

expression: assignment | expression ',' assignment ;
constant_expression: conditional ;
assignment: conditional | unary assigner assignment ;
assigner
  : '=' | MUL_ASSIGN | DIV_ASSIGN | MOD_ASSIGN | ADD_ASSIGN | SUB_ASSIGN
  | LEFT_ASSIGN | RIGHT_ASSIGN | AND_ASSIGN | XOR_ASSIGN | OR_ASSIGN
  ;
conditional: logical_or | logical_or '?' expression ':' conditional ;
logical_or: logical_and | logical_or OR_OP logical_and ;
logical_and: bit_or | logical_and AND_OP bit_or ;
bit_or: bit_xor | bit_or '|' bit_xor ;
bit_xor: bit_and | bit_xor '^' bit_and ;
bit_and: equality | bit_and '&' equality ;
equality: relation | equality EQ_OP relation | equality NE_OP relation ;
relation
  : shift
  | relation '<' shift | relation '>' shift | relation LE_OP shift | relation GE_OP shift
  ;
shift: sum | shift LEFT_OP sum | shift RIGHT_OP sum ;
sum: product | sum '+' product | sum '-' product ;
product: cast | product '*' cast | product '/' cast | product '%' cast ;
cast: unary | '(' type_name ')' cast ;
unary
  : postfix
  | INC_OP unary | DEC_OP unary | prefix cast
  | SIZEOF unary | SIZEOF '(' type_name ')' | ALIGNOF '(' type_name ')'
  ;
prefix: '&' | '*' | '+' | '-' | '~' | '!' ;
postfix
  : primary
  | postfix '[' expression ']'
  | postfix '(' ')' | postfix '(' arguments ')'
  | postfix '.' IDENTIFIER | postfix PTR_OP IDENTIFIER
  | postfix INC_OP | postfix DEC_OP
  | '(' type_name ')' braced
  ;
arguments: assignment | arguments ',' assignment ;
primary
  : IDENTIFIER | I_CONSTANT | F_CONSTANT | FUNC_NAME | strings
  | '(' expression ')'
  | GENERIC '(' assignment ',' associations ')'
  ;
strings: STRING_LITERAL | strings STRING_LITERAL ;
associations: association | associations ',' association ;
association: type_name ':' assignment | DEFAULT ':' assignment ;
