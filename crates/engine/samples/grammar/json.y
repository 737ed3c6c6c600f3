/* JSON, after RFC 8259. */
%token STRING NUMBER TRUE FALSE NULL_VALUE

%%
value:    object | array | STRING | NUMBER | TRUE | FALSE | NULL_VALUE ;
object:   '{' '}' | '{' members '}' ;
members:  member | members ',' member ;
member:   STRING ':' value ;
array:    '[' ']' | '[' elements ']' ;
elements: value | elements ',' value ;
