// The symbols of every spelling of IMP. The lexer never fails: what it does not know is UNKNOWN.
//
// Words all come out as NAME, because which of them are keywords depends on the file, and the text
// of a comment is skipped by frontend/tokens/lexer.cpp, because `#` and `--` depend on their neighbours.
lexer grammar ImpLexer;

tokens {
  SKIP_, IF, THEN, ELSE, WHILE, DO, NEWVAR, IN, INPUT, PRINT, REPEAT, UNTIL, ASSERT, INT, TRUE, FALSE,
  REQUIRES, ENSURES, INVARIANT, DECREASES, OLD,
  // The `input` of `x := input`.
  INPUT_VALUE,
  // Keywords only where no variable could stand.
  FOR, TO, DOWNTO, BY, LOOP, ELIF, PROC, RES, VAL, RETURN, ARRAY, LENGTH, PUT, ASSUME, HAVOC,
  BREAK, CONTINUE, HALT, ABORT, TRY, CATCH,
  // Told from their like by their place: a name that is called, `--`, the `?` of `b ? x : y`, the
  // words of `do … while`, a clause in a procedure's heading, and the punctuation of `for (;;)`.
  CALL, DECREMENT, CHOICE, DO_FIRST, WHILE_LAST, CONTRACT, FOR_OPEN, FOR_COMMA, FOR_SEPARATOR, FOR_CLOSE,
  // Read as brackets before the parser sees them.
  BEGIN, END, FI, OD, NI,
  // Already reported, so the parser gives up on the command in silence.
  INVALID
}

ASSIGN        : ':=' | '::=' | '←' ;
EQUAL         : '=' ;
DOUBLE_EQUAL  : '==' ;
NOT_EQUAL     : '!=' | '<>' | '≠' | '/=' ;
LESS          : '<' ;
LESS_EQUAL    : '<=' | '≤' ;
GREATER       : '>' ;
GREATER_EQUAL : '>=' | '≥' ;
BANG          : '!' ;
NOT           : '¬' | '~' ;
AND           : '∧' | '&&' | '&' | '/\\' ;
OR            : '∨' | '||' | '|' | '\\/' ;
IMPLIES       : '==>' | '⇒' ;
FORALL        : '∀' ;
EXISTS        : '∃' ;
PLUS          : '+' ;
MINUS         : '-' | '−' | '–' ;
TIMES         : '*' | '×' | '·' ;
DIVIDE        : '/' | '÷' ;
REMAINDER     : '%' ;
QUESTION      : '?' ;
SEMICOLON     : ';' ;
COMMA         : ',' ;
DOT           : '.' ;
LEFT_PAREN    : '(' ;
RIGHT_PAREN   : ')' ;
LEFT_BRACE    : '{' ;
RIGHT_BRACE   : '}' ;

LINE_COMMENT  : '//' ;
BLOCK_COMMENT : '/*' | '(*' ;
HASH          : '#' ;

COLON           : ':' ;
LEFT_BRACKET    : '[' ;
RIGHT_BRACKET   : ']' ;
INCREMENT       : '++' ;
COMPOUND_ASSIGN : '+=' | '-=' | '*=' | '%=' ;
POWER           : '**' | '^' ;
STRING          : '"' (~["\\\n] | '\\' ~'\n')* '"'? | [“”„] ~["“”\n]* ["“”]? ;

// Not IMP. They are tokens so that a message can name them.
LOOKALIKE       : '=<' | '=>' | '===' | '!==' | '~=' | '=/=' ;
FRACTION        : [0-9]+ '.' [0-9]+ ;
SINGLE_QUOTED   : ['‘] ~['’\n]* ['’]? ;

NUMBER : [0-9]+ ;
NAME   : LETTER (LETTER | [0-9])* ['’′]* ;

// Unicode properties would triple the start-up time, so this is anything outside the blocks of
// symbols and spaces, and frontend/tokens/lexer.cpp checks each character of a name.
fragment LETTER
  : [a-zA-Z_\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u2070-\u218F\u2C00-\u2FFF]
  | [\u3001-\u{10FFFF}]
  ;

SPACE   : [ \t\n\f\u001A\u00A0\u2000-\u200A\u202F\u205F\u3000]+ -> skip ;
UNKNOWN : . ;
