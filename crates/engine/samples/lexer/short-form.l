# A name and a pattern on each line.
# The longest match wins, then the first.
IF      if
ID      [a-z][a-z0-9]*
NUM     [0-9]+
REAL    {NUM}\.{NUM}
RANGE   \.\.
skip    [ \t\n]+
