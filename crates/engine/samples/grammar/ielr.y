/* A ';' ends a cell. In brackets it can only be part of one.
   Precedence makes LALR(1) end the cell there too, with no conflict to warn of it. */
%define lr.type ielr
%left 'x' ';'

%%
row:  cell ';'
   |  '(' cell ')'
   ;
cell: 'x'
    | 'x' ';' 'x'
    ;
