%option noyywrap
DIGIT  [0-9]
%%
{DIGIT}+("."{DIGIT}+)?  return NUMBER;
let                     return LET;
[a-z][a-z0-9]*          return NAME;
[-+*/^()=]              return yytext[0];
\n                      return '\n';
[ \t]+                  ;
