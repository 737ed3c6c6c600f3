/* Everyday SQL. Keywords take either case. */
%option noyywrap case-insensitive

DIGIT     [0-9]
EXPONENT  [eE][+-]?{DIGIT}+

%%
[ \t\r\n]+                      ;
"--"[^\n]*                      ;
"/*"([^*]|"*"+[^*/])*"*"+"/"    ;

"add"         return ADD;
"all"         return ALL;
"alter"       return ALTER;
"and"         return AND;
"as"          return AS;
"asc"         return ASC;
"begin"       return BEGIN_WORK;
"between"     return BETWEEN;
"by"          return BY;
"case"        return CASE;
"cast"        return CAST;
"check"       return CHECK;
"column"      return COLUMN;
"commit"      return COMMIT;
"constraint"  return CONSTRAINT;
"create"      return CREATE;
"cross"       return CROSS;
"default"     return DEFAULT;
"delete"      return DELETE;
"desc"        return DESC;
"distinct"    return DISTINCT;
"drop"        return DROP;
"else"        return ELSE;
"end"         return END;
"except"      return EXCEPT;
"exists"      return EXISTS;
"false"       return FALSE;
"foreign"     return FOREIGN;
"from"        return FROM;
"full"        return FULL;
"group"       return GROUP;
"having"      return HAVING;
"in"          return IN;
"index"       return INDEX;
"inner"       return INNER;
"insert"      return INSERT;
"intersect"   return INTERSECT;
"into"        return INTO;
"is"          return IS;
"join"        return JOIN;
"key"         return KEY;
"left"        return LEFT;
"like"        return LIKE;
"limit"       return LIMIT;
"not"         return NOT;
"null"        return NULL_VALUE;
"offset"      return OFFSET;
"on"          return ON;
"or"          return OR;
"order"       return ORDER;
"outer"       return OUTER;
"primary"     return PRIMARY;
"references"  return REFERENCES;
"right"       return RIGHT;
"rollback"    return ROLLBACK;
"select"      return SELECT;
"set"         return SET;
"table"       return TABLE;
"then"        return THEN;
"true"        return TRUE;
"union"       return UNION;
"unique"      return UNIQUE;
"update"      return UPDATE;
"using"       return USING;
"values"      return VALUES;
"view"        return VIEW;
"when"        return WHEN;
"where"       return WHERE;
"with"        return WITH;

[A-Za-z_][A-Za-z0-9_$]*                       return IDENTIFIER;
["]([^"]|["]["])+["]                          return IDENTIFIER;
"'"([^']|"''")*"'"                            return STRING;
{DIGIT}+                                      return INTEGER;
({DIGIT}+"."{DIGIT}*|"."{DIGIT}+){EXPONENT}?  return DECIMAL;
{DIGIT}+{EXPONENT}                            return DECIMAL;
"?"|"$"{DIGIT}+                               return PARAMETER;
"<>"|"!="                                     return NE;
"<="                                          return LE;
">="                                          return GE;
"||"                                          return CONCAT;
[-+*/%=<>(),.;]                               return yytext[0];
.                                             return STRAY;
