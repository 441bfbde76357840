// The grammar of core syntax. It has no lexer: a dialect's patterns have already rewritten the
// source into the tokens below, so every body of several commands is in braces, and it is already
// decided which words are keywords.
//
// Integers, booleans and predicates share the one rule `expression`. The parser then needs only a
// token or two of lookahead, and the tree builder checks the sorts, with better messages than a
// grammar could give.
//
// The build checks two things when this file grows. A new token needs a spelling in
// frontend/tokens/token.cpp, and a new labelled alternative needs a case in frontend/tree.
parser grammar ImpParser;

tokens {
  NAME, NUMBER, STRING,
  SKIP_, IF, THEN, ELIF, ELSE, WHILE, DO, NEWVAR, IN, INPUT, PRINT, PUT, REPEAT, UNTIL, TRUE, FALSE,
  FOR, TO, DOWNTO, BY, LOOP, PROC, RES, VAL, REF, RETURN, VAR, BOOL, CONST, ARRAY,
  ASSERT, ASSUME, HAVOC, REQUIRES, ENSURES, INVARIANT, DECREASES, FORALL, EXISTS,
  BREAK, CONTINUE, HALT, ABORT, TRY, CATCH,
  ASSIGN, COMPOUND_ASSIGN, INCREMENT, DECREMENT,
  // frontend/dialect takes the range from EQUAL to QUESTION as the operators.
  EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, NOT, AND, OR, IMPLIES,
  PLUS, MINUS, TIMES, DIVIDE, REMAINDER, POWER, QUESTION, COLON, SEMICOLON, COMMA, DOT, DOTS,
  LEFT_PAREN, RIGHT_PAREN, LEFT_BRACE, RIGHT_BRACE, LEFT_BRACKET, RIGHT_BRACKET,
  // `length`, `old` or `read`, which are written like calls.
  BUILT_IN,
  // The comma between two commands in `for (;;)`.
  STEP_COMMA,
  // A symbol that core syntax lacks. No rule takes it. It must stay the last token.
  UNKNOWN
}

// Called until it meets EOF, so that only one top-level command's parse tree exists at a time.
topLevel : command | SEMICOLON | EOF ;
sequence : (command | SEMICOLON)* ;

command
  : SKIP_                                                      # skip
  | targets ( sign = (ASSIGN | EQUAL | COMPOUND_ASSIGN) expressions
            | sign = (INCREMENT | DECREMENT) )                 # assign
  | LEFT_BRACE sequence RIGHT_BRACE                            # block
  | IF branch (ELIF branch)* (ELSE command)?                   # conditional
  | WHILE expression loopBody                                  # loop
  | FOR NAME (ASSIGN | EQUAL) expression direction = (TO | DOWNTO) expression (BY expression)?
    loopBody                                                   # counted
  | FOR LEFT_PAREN first = commands? SEMICOLON expression? SEMICOLON step = commands? RIGHT_PAREN
    loopBody                                                   # stepped
  | LOOP expression loopBody                                   # times
  | DO command WHILE expression                                # doWhile
  | REPEAT sequence UNTIL expression                           # repeat
  | NEWVAR NAME (ASSIGN | EQUAL) expression IN command         # newVar
  | keyword = (VAR | BOOL | CONST | ARRAY) declarator (COMMA declarator)* # declaration
  | keyword = (INPUT | HAVOC) (targets | LEFT_PAREN targets RIGHT_PAREN) # input
  | keyword = (PRINT | PUT) expressions                        # print
  | keyword = (ASSERT | ASSUME) expression                     # assertion
  | keyword = (REQUIRES | ENSURES) expression                  # contract
  | PROC NAME LEFT_PAREN (parameter (COMMA parameter)*)? RIGHT_PAREN contractClause*
    LEFT_BRACE sequence RIGHT_BRACE                            # procedure
  | call                                                       # invoke
  | RETURN expression?                                         # returning
  | keyword = (BREAK | CONTINUE | HALT | ABORT)                # jump
  | TRY sequence CATCH command                                 # tryCatch
  ;

branch      : expression THEN? command ;
loopBody    : invariant* decreases? DO command ;
invariant   : INVARIANT expression ;
decreases   : DECREASES expressions ;
contractClause : (REQUIRES | ENSURES) expression ;
commands    : command (STEP_COMMA command)* ;
target      : NAME (LEFT_BRACKET expression RIGHT_BRACKET)? ;
targets     : target (COMMA target)* ;
declarator  : NAME (LEFT_BRACKET size = expression (DOTS last = expression)? RIGHT_BRACKET)?
              ((ASSIGN | EQUAL) value = expression)? ;
parameter   : (RES | VAL | REF)? BOOL? NAME (LEFT_BRACKET RIGHT_BRACKET)? ;
call        : (NAME | BUILT_IN) LEFT_PAREN expressions? RIGHT_PAREN ;
names       : NAME (COMMA NAME)* ;
expressions : expression (COMMA expression)* ;

expression
  : NUMBER                                                     # number
  | call (LEFT_BRACKET expression RIGHT_BRACKET)?              # called
  | NAME (LEFT_BRACKET expression RIGHT_BRACKET)?              # variable
  | value = (TRUE | FALSE)                                     # truth
  | STRING                                                     # text
  | LEFT_PAREN expression (COMMA expression)* RIGHT_PAREN      # bracketed
  | LEFT_BRACKET expressions? RIGHT_BRACKET                    # list
  | <assoc = right> expression op = POWER expression           # infix
  | op = MINUS expression                                      # prefix
  | expression op = (TIMES | DIVIDE | REMAINDER) expression    # infix
  | expression op = (PLUS | MINUS) expression                  # infix
  | expression op = (EQUAL | NOT_EQUAL | LESS | LESS_EQUAL | GREATER | GREATER_EQUAL) expression # infix
  | op = NOT expression                                        # prefix
  | expression op = AND expression                             # infix
  | expression op = OR expression                              # infix
  | <assoc = right> expression op = QUESTION expression COLON expression # choice
  | <assoc = right> expression op = IMPLIES expression         # infix
  | op = (FORALL | EXISTS) names DOT expression                # quantified
  ;
