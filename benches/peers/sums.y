/* An LALR(1) recogniser for sums and products on standard input. It exits with 0 if it accepts. */
%{
#include <stdio.h>
static int yylex(void) { int character = getchar(); return character == EOF ? 0 : character; }
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}
%%
sum: sum '+' product | product;
product: product '*' factor | factor;
factor: '(' sum ')' | 'i';
%%
int main(void) { return yyparse(); }
