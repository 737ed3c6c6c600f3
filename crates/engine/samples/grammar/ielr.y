/* ';' ends a cell, but not inside
   brackets. LALR cannot tell. */
%define lr.type ielr
%left 'x' ';'

%%
row:  cell ';'
   |  '(' cell ')'
   ;
cell: 'x'
    | 'x' ';' 'x'
    ;
