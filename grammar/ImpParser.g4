// The one grammar. By the time tokens arrive here, frontend/ has settled the file's keywords,
// turned every kind of block into braces and supplied the semicolons that were left out.
//
// Integers, booleans and predicates share one rule: prediction needs no more than a token or two,
// and the sorts are checked while the tree is built, where the messages are better.
parser grammar ImpParser;

options { tokenVocab = ImpLexer; }

// Called until it meets EOF, so that only one top-level command's parse tree exists at a time.
topLevel : command | SEMICOLON | EOF ;
sequence : (command | SEMICOLON)* ;

command
  : SKIP_                                                      # skip
  | targets ( sign = (ASSIGN | COMPOUND_ASSIGN) expressions
            | sign = (INCREMENT | DECREMENT) )                 # assign
  | sign = (INCREMENT | DECREMENT) target                      # prefixed
  | LEFT_BRACE sequence RIGHT_BRACE                            # block
  | IF branch (ELIF branch)* (ELSE command)?                   # conditional
  | WHILE expression loopBody                                  # loop
  | FOR NAME ASSIGN expression direction = (TO | DOWNTO) expression (BY expression)? loopBody # counted
  | FOR FOR_OPEN first = commands? FOR_SEPARATOR expression? FOR_SEPARATOR step = commands? FOR_CLOSE
    loopBody                                                   # stepped
  | LOOP expression loopBody                                   # times
  | DO_FIRST command WHILE_LAST expression                     # doWhile
  | REPEAT sequence UNTIL expression                           # repeat
  | NEWVAR NAME ASSIGN expression IN command                   # newVar
  | keyword = (INT | ARRAY) declarator (COMMA declarator)*     # declaration
  | keyword = (INPUT | HAVOC) (targets | LEFT_PAREN targets RIGHT_PAREN) # input
  | keyword = (PRINT | PUT) expressions                        # print
  | keyword = (ASSERT | ASSUME) expression                     # assertion
  | keyword = (REQUIRES | ENSURES) expression                  # contract
  | PROC CALL LEFT_PAREN (parameter (COMMA parameter)*)? RIGHT_PAREN promise* command # procedure
  | call                                                       # invoke
  | RETURN expression?                                         # giveBack
  | keyword = (BREAK | CONTINUE | HALT | ABORT)                # jump
  | TRY sequence CATCH command                                 # attempt
  ;

branch      : expression THEN? command ;
loopBody    : invariant* decreases? DO? command ;
invariant   : INVARIANT expression ;
decreases   : DECREASES expressions ;
promise     : CONTRACT expression ;
commands    : command (FOR_COMMA command)* ;
target      : NAME (LEFT_BRACKET expression RIGHT_BRACKET)? ;
targets     : target (COMMA target)* ;
declarator  : target (ASSIGN expression)? ;
parameter   : (RES | VAL)? NAME (LEFT_BRACKET RIGHT_BRACKET)? ;
call        : CALL LEFT_PAREN expressions? RIGHT_PAREN ;
names       : NAME (COMMA NAME)* ;
expressions : expression (COMMA expression)* ;

expression
  : NUMBER                                                     # number
  | NAME (LEFT_BRACKET expression RIGHT_BRACKET)?              # variable
  | value = (TRUE | FALSE)                                     # truth
  | STRING                                                     # text
  | INPUT_VALUE                                                # read
  | call                                                       # called
  | LENGTH LEFT_PAREN NAME RIGHT_PAREN                         # length
  | OLD LEFT_PAREN NAME RIGHT_PAREN (LEFT_BRACKET expression RIGHT_BRACKET)? # old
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
  | <assoc = right> expression op = CHOICE expression COLON expression # choice
  | <assoc = right> expression op = IMPLIES expression         # infix
  | op = (FORALL | EXISTS) names DOT expression                # quantified
  ;
