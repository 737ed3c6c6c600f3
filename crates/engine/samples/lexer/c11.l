/* The tokens of C11, after section 6.4 of the standard. */
%option noyywrap

DIGIT     [0-9]
HEX       [0-9A-Fa-f]
LETTER    [A-Za-z_]
LONG      "ll"|"LL"|"l"|"L"
SIZE      [uU]{LONG}?|{LONG}[uU]?
POWER10   [eE][+-]?{DIGIT}+
POWER2    [pP][+-]?{DIGIT}+
FRACTION  {DIGIT}*"."{DIGIT}+|{DIGIT}+"."
HEXFRAC   {HEX}*"."{HEX}+|{HEX}+"."?
ESCAPE    "\\"([abfnrtv'"?\\\n]|[0-7]|[xuU]{HEX})

%%
[ \t\n\v\f\r]+                  ;
"/*"([^*]|"*"+[^*/])*"*"+"/"    ;
"//"[^\n]*                      ;

"auto"            return AUTO;
"break"           return BREAK;
"case"            return CASE;
"char"            return CHAR;
"const"           return CONST;
"continue"        return CONTINUE;
"default"         return DEFAULT;
"do"              return DO;
"double"          return DOUBLE;
"else"            return ELSE;
"enum"            return ENUM;
"extern"          return EXTERN;
"float"           return FLOAT;
"for"             return FOR;
"goto"            return GOTO;
"if"              return IF;
"inline"          return INLINE;
"int"             return INT;
"long"            return LONG;
"register"        return REGISTER;
"restrict"        return RESTRICT;
"return"          return RETURN;
"short"           return SHORT;
"signed"          return SIGNED;
"sizeof"          return SIZEOF;
"static"          return STATIC;
"struct"          return STRUCT;
"switch"          return SWITCH;
"typedef"         return TYPEDEF;
"union"           return UNION;
"unsigned"        return UNSIGNED;
"void"            return VOID;
"volatile"        return VOLATILE;
"while"           return WHILE;
"_Alignas"        return ALIGNAS;
"_Alignof"        return ALIGNOF;
"_Atomic"         return ATOMIC;
"_Bool"           return BOOL;
"_Complex"        return COMPLEX;
"_Generic"        return GENERIC;
"_Imaginary"      return IMAGINARY;
"_Noreturn"       return NORETURN;
"_Static_assert"  return STATIC_ASSERT;
"_Thread_local"   return THREAD_LOCAL;
"__func__"        return FUNC_NAME;

{LETTER}({LETTER}|{DIGIT})*               return IDENTIFIER;
[1-9]{DIGIT}*{SIZE}?                      return I_CONSTANT;
"0"[0-7]*{SIZE}?                          return I_CONSTANT;
"0"[xX]{HEX}+{SIZE}?                      return I_CONSTANT;
[LuU]?"'"([^'\\\n]|{ESCAPE})+"'"          return I_CONSTANT;
{FRACTION}{POWER10}?[fFlL]?               return F_CONSTANT;
{DIGIT}+{POWER10}[fFlL]?                  return F_CONSTANT;
"0"[xX]{HEXFRAC}{POWER2}[fFlL]?           return F_CONSTANT;
("u8"|[LuU])?["]([^"\\\n]|{ESCAPE})*["]   return STRING_LITERAL;

"..."     return ELLIPSIS;
"->"      return PTR_OP;
"++"      return INC_OP;
"--"      return DEC_OP;
"<<"      return LEFT_OP;
">>"      return RIGHT_OP;
"<="      return LE_OP;
">="      return GE_OP;
"=="      return EQ_OP;
"!="      return NE_OP;
"&&"      return AND_OP;
"||"      return OR_OP;
"*="      return MUL_ASSIGN;
"/="      return DIV_ASSIGN;
"%="      return MOD_ASSIGN;
"+="      return ADD_ASSIGN;
"-="      return SUB_ASSIGN;
"<<="     return LEFT_ASSIGN;
">>="     return RIGHT_ASSIGN;
"&="      return AND_ASSIGN;
"^="      return XOR_ASSIGN;
"|="      return OR_ASSIGN;
"["|"<:"  return '[';
"]"|":>"  return ']';
"("       return '(';
")"       return ')';
"{"|"<%"  return '{';
"}"|"%>"  return '}';
"."       return '.';
"&"       return '&';
"*"       return '*';
"+"       return '+';
"-"       return '-';
"~"       return '~';
"!"       return '!';
"/"       return '/';
"%"       return '%';
"<"       return '<';
">"       return '>';
"^"       return '^';
"|"       return '|';
"?"       return '?';
":"       return ':';
";"       return ';';
"="       return '=';
","       return ',';
"#"|"%:"  return '#';
.         return STRAY;
