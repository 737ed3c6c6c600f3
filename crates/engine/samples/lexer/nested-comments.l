/* No regex matches comments that nest. A stack of conditions does. */
%option noyywrap stack
%x COMMENT

%%
<*>"(*"       yy_push_state(COMMENT);
<COMMENT>{
  "*)"        yy_pop_state();
  [^(*]+      ;
  [(*]        ;
}
[a-z]+/"("    return CALL;
[a-z]+        return NAME;
[0-9]+        return NUMBER;
[-+*=();]     return yytext[0];
[ \t\n]+      ;
