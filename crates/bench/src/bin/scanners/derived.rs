//! The three lexers again, for logos, which must have them at compile time.

use crate::digest;
use logos::Logos;

/// Makes a scanning function. The variants stand in the order of the flex file's rules.
macro_rules! scanner {
    ($function:ident $(#[logos $definition:tt])* : $(#[$kind:ident $pattern:tt] $rule:ident)*) => {
        pub fn $function(input: &[u8]) -> u64 {
            #[derive(Logos)]
            #[logos(utf8 = false)]
            $(#[logos $definition])*
            enum Rule { $(#[$kind $pattern] $rule,)* }

            let (mut lexer, mut sum) = (Rule::lexer(input), 0);
            while let Some(rule) = lexer.next() {
                sum = digest(sum, rule.map_or(0, |rule| rule as u32 + 1), lexer.span().end);
            }
            sum
        }
    };
}

scanner! {
    c11
    #[logos(subpattern digit = b"[0-9]")]
    #[logos(subpattern hex = b"[0-9A-Fa-f]")]
    #[logos(subpattern letter = b"[A-Za-z_]")]
    #[logos(subpattern long = b"ll|LL|l|L")]
    #[logos(subpattern size = b"[uU](?&long)?|(?&long)[uU]?")]
    #[logos(subpattern power10 = b"[eE][+-]?(?&digit)+")]
    #[logos(subpattern power2 = b"[pP][+-]?(?&digit)+")]
    #[logos(subpattern fraction = br"(?&digit)*\.(?&digit)+|(?&digit)+\.")]
    #[logos(subpattern hexfrac = br"(?&hex)*\.(?&hex)+|(?&hex)+\.?")]
    #[logos(subpattern escape = br#"\\([abfnrtv'"?\\\n]|[0-7]|[xuU](?&hex))"#)]
    :
    #[regex(br"[ \t\n\v\f\r]+")] Blanks
    #[regex(br"/\*([^*]|\*+[^*/])*\*+/")] BlockComment
    #[regex(br"//[^\n]*", allow_greedy = true)] LineComment
    #[token(b"auto")] Auto
    #[token(b"break")] Break
    #[token(b"case")] Case
    #[token(b"char")] Char
    #[token(b"const")] Const
    #[token(b"continue")] Continue
    #[token(b"default")] Default
    #[token(b"do")] Do
    #[token(b"double")] Double
    #[token(b"else")] Else
    #[token(b"enum")] Enum
    #[token(b"extern")] Extern
    #[token(b"float")] Float
    #[token(b"for")] For
    #[token(b"goto")] Goto
    #[token(b"if")] If
    #[token(b"inline")] Inline
    #[token(b"int")] Int
    #[token(b"long")] Long
    #[token(b"register")] Register
    #[token(b"restrict")] Restrict
    #[token(b"return")] Return
    #[token(b"short")] Short
    #[token(b"signed")] Signed
    #[token(b"sizeof")] Sizeof
    #[token(b"static")] Static
    #[token(b"struct")] Struct
    #[token(b"switch")] Switch
    #[token(b"typedef")] Typedef
    #[token(b"union")] Union
    #[token(b"unsigned")] Unsigned
    #[token(b"void")] Void
    #[token(b"volatile")] Volatile
    #[token(b"while")] While
    #[token(b"_Alignas")] Alignas
    #[token(b"_Alignof")] Alignof
    #[token(b"_Atomic")] Atomic
    #[token(b"_Bool")] Bool
    #[token(b"_Complex")] Complex
    #[token(b"_Generic")] Generic
    #[token(b"_Imaginary")] Imaginary
    #[token(b"_Noreturn")] Noreturn
    #[token(b"_Static_assert")] StaticAssert
    #[token(b"_Thread_local")] ThreadLocal
    #[token(b"__func__")] FuncName
    #[regex(b"(?&letter)((?&letter)|(?&digit))*")] Identifier
    #[regex(b"[1-9](?&digit)*(?&size)?")] IConstant
    #[regex(b"0[0-7]*(?&size)?")] IConstant2
    #[regex(b"0[xX](?&hex)+(?&size)?")] IConstant3
    #[regex(br"[LuU]?'([^'\\\n]|(?&escape))+'")] IConstant4
    #[regex(b"(?&fraction)(?&power10)?[fFlL]?")] FConstant
    #[regex(b"(?&digit)+(?&power10)[fFlL]?")] FConstant2
    #[regex(b"0[xX](?&hexfrac)(?&power2)[fFlL]?")] FConstant3
    #[regex(br#"(u8|[LuU])?["]([^"\\\n]|(?&escape))*["]"#)] StringLiteral
    #[token(b"...")] Ellipsis
    #[token(b"->")] PtrOp
    #[token(b"++")] IncOp
    #[token(b"--")] DecOp
    #[token(b"<<")] LeftOp
    #[token(b">>")] RightOp
    #[token(b"<=")] LeOp
    #[token(b">=")] GeOp
    #[token(b"==")] EqOp
    #[token(b"!=")] NeOp
    #[token(b"&&")] AndOp
    #[token(b"||")] OrOp
    #[token(b"*=")] MulAssign
    #[token(b"/=")] DivAssign
    #[token(b"%=")] ModAssign
    #[token(b"+=")] AddAssign
    #[token(b"-=")] SubAssign
    #[token(b"<<=")] LeftAssign
    #[token(b">>=")] RightAssign
    #[token(b"&=")] AndAssign
    #[token(b"^=")] XorAssign
    #[token(b"|=")] OrAssign
    #[regex(br"\[|<:")] OpenBracket
    #[regex(br"\]|:>")] CloseBracket
    #[token(b"(")] OpenParen
    #[token(b")")] CloseParen
    #[regex(br"\{|<%")] OpenBrace
    #[regex(br"\}|%>")] CloseBrace
    #[token(b".")] Dot
    #[token(b"&")] Ampersand
    #[token(b"*")] Star
    #[token(b"+")] Plus
    #[token(b"-")] Minus
    #[token(b"~")] Tilde
    #[token(b"!")] Bang
    #[token(b"/")] Slash
    #[token(b"%")] Percent
    #[token(b"<")] Less
    #[token(b">")] Greater
    #[token(b"^")] Caret
    #[token(b"|")] Bar
    #[token(b"?")] Question
    #[token(b":")] Colon
    #[token(b";")] Semicolon
    #[token(b"=")] Equals
    #[token(b",")] Comma
    #[regex(b"#|%:")] Hash
    #[regex(br"[^\n]", priority = 0)] Stray
}

scanner! {
    json
    #[logos(subpattern digit = b"[0-9]")]
    #[logos(subpattern integer = b"-?(0|[1-9](?&digit)*)")]
    #[logos(subpattern escape = br#"\\(["\\/bfnrt]|u[0-9A-Fa-f]{4})"#)]
    #[logos(subpattern plain = br#"[^"\\\x00-\x1F]"#)]
    :
    #[regex(br"[ \t\r\n]+")] Blanks
    #[regex(br#"["]((?&plain)|(?&escape))*["]"#)] String
    #[regex(br"(?&integer)(\.(?&digit)+)?([eE][+-]?(?&digit)+)?")] Number
    #[token(b"true")] True
    #[token(b"false")] False
    #[token(b"null")] NullValue
    #[token(b"{")] OpenBrace
    #[token(b"}")] CloseBrace
    #[token(b"[")] OpenBracket
    #[token(b"]")] CloseBracket
    #[token(b":")] Colon
    #[token(b",")] Comma
    #[regex(br"[^\n]", priority = 0)] Stray
}

scanner! {
    sql
    #[logos(subpattern digit = b"[0-9]")]
    #[logos(subpattern exponent = b"[eE][+-]?(?&digit)+")]
    :
    #[regex(br"[ \t\r\n]+")] Blanks
    #[regex(br"--[^\n]*", allow_greedy = true)] LineComment
    #[regex(br"/\*([^*]|\*+[^*/])*\*+/")] BlockComment
    #[token(b"add", ignore(case))] Add
    #[token(b"all", ignore(case))] All
    #[token(b"alter", ignore(case))] Alter
    #[token(b"and", ignore(case))] And
    #[token(b"as", ignore(case))] As
    #[token(b"asc", ignore(case))] Asc
    #[token(b"begin", ignore(case))] BeginWork
    #[token(b"between", ignore(case))] Between
    #[token(b"by", ignore(case))] By
    #[token(b"case", ignore(case))] Case
    #[token(b"cast", ignore(case))] Cast
    #[token(b"check", ignore(case))] Check
    #[token(b"column", ignore(case))] Column
    #[token(b"commit", ignore(case))] Commit
    #[token(b"constraint", ignore(case))] Constraint
    #[token(b"create", ignore(case))] Create
    #[token(b"cross", ignore(case))] Cross
    #[token(b"default", ignore(case))] Default
    #[token(b"delete", ignore(case))] Delete
    #[token(b"desc", ignore(case))] Desc
    #[token(b"distinct", ignore(case))] Distinct
    #[token(b"drop", ignore(case))] Drop
    #[token(b"else", ignore(case))] Else
    #[token(b"end", ignore(case))] End
    #[token(b"except", ignore(case))] Except
    #[token(b"exists", ignore(case))] Exists
    #[token(b"false", ignore(case))] False
    #[token(b"foreign", ignore(case))] Foreign
    #[token(b"from", ignore(case))] From
    #[token(b"full", ignore(case))] Full
    #[token(b"group", ignore(case))] Group
    #[token(b"having", ignore(case))] Having
    #[token(b"in", ignore(case))] In
    #[token(b"index", ignore(case))] Index
    #[token(b"inner", ignore(case))] Inner
    #[token(b"insert", ignore(case))] Insert
    #[token(b"intersect", ignore(case))] Intersect
    #[token(b"into", ignore(case))] Into
    #[token(b"is", ignore(case))] Is
    #[token(b"join", ignore(case))] Join
    #[token(b"key", ignore(case))] Key
    #[token(b"left", ignore(case))] Left
    #[token(b"like", ignore(case))] Like
    #[token(b"limit", ignore(case))] Limit
    #[token(b"not", ignore(case))] Not
    #[token(b"null", ignore(case))] NullValue
    #[token(b"offset", ignore(case))] Offset
    #[token(b"on", ignore(case))] On
    #[token(b"or", ignore(case))] Or
    #[token(b"order", ignore(case))] Order
    #[token(b"outer", ignore(case))] Outer
    #[token(b"primary", ignore(case))] Primary
    #[token(b"references", ignore(case))] References
    #[token(b"right", ignore(case))] Right
    #[token(b"rollback", ignore(case))] Rollback
    #[token(b"select", ignore(case))] Select
    #[token(b"set", ignore(case))] Set
    #[token(b"table", ignore(case))] Table
    #[token(b"then", ignore(case))] Then
    #[token(b"true", ignore(case))] True
    #[token(b"union", ignore(case))] Union
    #[token(b"unique", ignore(case))] Unique
    #[token(b"update", ignore(case))] Update
    #[token(b"using", ignore(case))] Using
    #[token(b"values", ignore(case))] Values
    #[token(b"view", ignore(case))] View
    #[token(b"when", ignore(case))] When
    #[token(b"where", ignore(case))] Where
    #[token(b"with", ignore(case))] With
    #[regex(b"[A-Za-z_][A-Za-z0-9_$]*")] Identifier
    #[regex(br#"["]([^"]|["]["])+["]"#)] Identifier2
    #[regex(b"'([^']|'')*'")] String
    #[regex(b"(?&digit)+")] Integer
    #[regex(br"((?&digit)+\.(?&digit)*|\.(?&digit)+)(?&exponent)?")] Decimal
    #[regex(b"(?&digit)+(?&exponent)")] Decimal2
    #[regex(br"\?|\$(?&digit)+")] Parameter
    #[regex(b"<>|!=")] Ne
    #[token(b"<=")] Le
    #[token(b">=")] Ge
    #[token(b"||")] Concat
    #[regex(b"[-+*/%=<>(),.;]")] Punctuation
    #[regex(br"[^\n]", priority = 0)] Stray
}
