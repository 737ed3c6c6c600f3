mod generated;
use generated::*;

fn main() {
    let mut reductions: Vec<(usize, usize)> = Vec::new();
    let result = parse([TOKEN_ID, TOKEN_STAR, TOKEN_ID], |rule, length| reductions.push((rule, length)));
    assert_eq!(result, Ok(()));
    assert_eq!(reductions, [(6, 1), (4, 1), (6, 1), (3, 3), (2, 1)]);

    match parse(vec![TOKEN_OPEN_PAREN, TOKEN_PLUS, TOKEN_CLOSE_PAREN], |_, _| {}).unwrap_err() {
        Error::Rejected(position) => assert_eq!(position, 1usize),
        Error::GaveUp(position) => panic!("gave up at {position}"),
    }
    assert_eq!([TOKEN_EOF, TOKEN_ID], [0usize, 5]);
}
