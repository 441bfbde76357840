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
  | NAME ASSIGN (INPUT_VALUE | expression)                     # assign
  | LEFT_BRACE sequence RIGHT_BRACE                            # block
  | IF expression THEN? command (ELSE command)?                # conditional
  | WHILE expression invariant* decreases? DO? command         # loop
  | NEWVAR NAME ASSIGN expression IN command                   # newVar
  | INPUT (names | LEFT_PAREN names RIGHT_PAREN)               # input
  | PRINT expression                                           # print
  | REPEAT sequence UNTIL expression                           # repeat
  | ASSERT expression                                          # assertion
  | INT names                                                  # declaration
  | keyword = (REQUIRES | ENSURES) expression                  # contract
  ;

invariant : INVARIANT expression ;
decreases : DECREASES expression ;
names     : NAME (COMMA NAME)* ;

expression
  : NUMBER                                                     # number
  | NAME                                                       # variable
  | value = (TRUE | FALSE)                                     # truth
  | OLD LEFT_PAREN NAME RIGHT_PAREN                            # old
  | LEFT_PAREN expression RIGHT_PAREN                          # bracketed
  | op = MINUS expression                                      # prefix
  | expression op = (TIMES | DIVIDE | REMAINDER) expression    # infix
  | expression op = (PLUS | MINUS) expression                  # infix
  | expression op = (EQUAL | NOT_EQUAL | LESS | LESS_EQUAL | GREATER | GREATER_EQUAL) expression # infix
  | op = NOT expression                                        # prefix
  | expression op = AND expression                             # infix
  | expression op = OR expression                              # infix
  | <assoc = right> expression op = IMPLIES expression         # infix
  | op = (FORALL | EXISTS) names DOT expression                # quantified
  ;
