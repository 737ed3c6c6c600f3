/* JSON, after RFC 8259. */
%option noyywrap

DIGIT    [0-9]
INTEGER  "-"?("0"|[1-9]{DIGIT}*)
ESCAPE   "\\"(["\\/bfnrt]|"u"[0-9A-Fa-f]{4})
PLAIN    [^"\\\x00-\x1F]

%%
[ \t\r\n]+                 ;
["]({PLAIN}|{ESCAPE})*["]  return STRING;
{INTEGER}("."{DIGIT}+)?([eE][+-]?{DIGIT}+)?  return NUMBER;
"true"                     return TRUE;
"false"                    return FALSE;
"null"                     return NULL_VALUE;
"{"                        return '{';
"}"                        return '}';
"["                        return '[';
"]"                        return ']';
":"                        return ':';
","                        return ',';
.                          return STRAY;
