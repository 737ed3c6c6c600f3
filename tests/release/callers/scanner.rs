mod generated;
use generated::{Scanner, Token, condition};

fn main() {
    let token = |rule: usize, start: usize, end: usize| Some(Token { rule, start, end });
    let mut scanner: Scanner<'_> = Scanner::new(b"f(*x*)?ab");
    assert_eq!(scanner.next_token(), token(5, 0, 1));
    assert_eq!(scanner.next_token(), token(1, 1, 3));
    scanner.follow(1);
    assert_eq!(scanner.next_token(), token(3, 3, 4));
    assert_eq!(scanner.next_token(), token(2, 4, 6));
    scanner.pop();
    assert_eq!(scanner.next_token(), token(0, 6, 7));
    scanner.condition = condition::COMMENT;
    assert_eq!(scanner.next_token(), token(3, 7, 9));
    assert_eq!(scanner.next_token(), None);
    scanner.push(condition::INITIAL);
    assert_eq!(scanner.condition, 0usize);
}
