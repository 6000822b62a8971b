// Runs ANTLR's own interpreters. Each line of the input is a grammar and its texts, with tabs between
// them. Each line of the output has a result for each text, or is `refused` if ANTLR refuses the grammar.
import java.util.*;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.tree.*;
import org.antlr.v4.tool.*;

public class Interpret {
    static int errors;

    static String show(ParseTree tree, String[] rules) {
        if (tree instanceof TerminalNode) {
            return ((TerminalNode) tree).getSymbol().getType() == Token.EOF ? "" : " " + tree.getText();
        }
        StringBuilder shown = new StringBuilder(" (" + rules[((RuleContext) tree).getRuleIndex()]);
        for (int child = 0; child < tree.getChildCount(); child++) shown.append(show(tree.getChild(child), rules));
        return shown + ")";
    }

    static String parse(Grammar grammar, String text) {
        BaseErrorListener counter = new BaseErrorListener() {
            public void syntaxError(Recognizer<?, ?> r, Object o, int line, int column, String m, RecognitionException e) {
                errors++;
            }
        };
        errors = 0;
        Lexer lexer = grammar.createLexerInterpreter(CharStreams.fromString(text));
        ParserInterpreter parser = grammar.createParserInterpreter(new CommonTokenStream(lexer));
        for (Recognizer<?, ?> recognizer : List.of(lexer, parser)) {
            recognizer.removeErrorListeners();
            recognizer.addErrorListener(counter);
        }
        ParseTree tree = parser.parse(0);
        return errors > 0 ? "rejected" : show(tree, parser.getRuleNames());
    }

    public static void main(String[] arguments) throws Exception {
        for (Scanner input = new Scanner(System.in); input.hasNextLine(); ) {
            String[] fields = input.nextLine().split("\t", -1);
            Tool tool = new Tool();
            tool.addListener(new DefaultToolListener(tool) {
                public void error(ANTLRMessage message) {}

                public void warning(ANTLRMessage message) {
                    if (message.getErrorType() == ErrorType.EPSILON_TOKEN) tool.errMgr.errors++;
                }
            });
            Grammar grammar = tool.createGrammar(tool.parseGrammarFromString(fields[0]));
            grammar.fileName = "G.g4";
            tool.process(grammar, false);
            List<String> results = new ArrayList<>();
            try {
                for (int text = 1; text < fields.length && tool.getNumErrors() == 0; text++) {
                    results.add(parse(grammar, fields[text]));
                }
            } catch (StackOverflowError loop) {
                // ANTLR's lexer does this where it repeats something that can be empty.
                results.clear();
            }
            System.out.println(results.isEmpty() ? "refused" : String.join("\t", results));
        }
    }
}
