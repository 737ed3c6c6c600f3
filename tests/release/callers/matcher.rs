mod generated;
use generated::{Scanner, Token};

fn main() {
    let mut scanner = Scanner::new(b"-babb");
    assert_eq!(scanner.next_token(), Some(Token { rule: 1, start: 1, end: 4 }));
    assert_eq!(scanner.next_token(), None);
}
