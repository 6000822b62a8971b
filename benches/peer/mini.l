/* mini's tokens for flex. A byte above 127 counts as a letter, and literals are not validated. */
%option noyywrap nounput noinput never-interactive 8bit
%{
#include <stdlib.h>
#include <string.h>
#include "parser.h"
%}

LETTER  [A-Za-z_\x80-\xff]

%%

[ \t\r\n]+                      ;
"//"[^\r\n]*                    ;
"/*"([^*]|"*"+[^*/])*"*"+"/"    ;
"read"                          return READ;
"print"                         return PRINT;
"if"                            return IF;
"else"                          return ELSE;
"while"                         return WHILE;
"do"                            return DO;
"for"                           return FOR;
"var"                           return VAR;
"return"                        return RETURN;
"break"                         return BREAK;
"continue"                      return CONTINUE;
"||"                            return OR;
"&&"                            return AND;
"=="                            return EQUAL;
"!="                            return NOT_EQUAL;
"<="                            return LESS_EQUAL;
">="                            return GREATER_EQUAL;
"**"                            return POWER;
{LETTER}({LETTER}|[0-9])*       { yylval.text = strdup(yytext); return IDENT; }
[0-9]+                          { yylval.value = strtoll(yytext, NULL, 10); return INT; }
'([^'\\\n]|\\.)+'               { yylval.value = yytext[yyleng - 2]; return INT; }
\"([^"\\\n]|\\.)*\"             { yylval.text = strdup(yytext); return STRING; }
.                               return (unsigned char)yytext[0];
