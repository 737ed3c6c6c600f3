program primes(output);
const limit = 50;
var struck: set of 2..limit;
    n, m: integer;
begin
  struck := [];
  for n := 2 to limit do
    if not (n in struck) then
    begin
      writeln(n:3);
      m := n * n;
      while m <= limit do
      begin
        struck := struck + [m];
        m := m + n
      end
    end
end.
