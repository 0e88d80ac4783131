import groovy.lang.*;
import groovy.text.SimpleTemplateEngine;
import groovy.util.Eval;

class GroovySample {
    void run(@RequestParam String text) throws Exception {
        new GroovyShell().evaluate(text); // finding: code-injection
        Eval.me(text); // finding: code-injection
        Eval.x(text, "x.size()");
        Eval.xyz(1, 2, 3, text); // finding: code-injection
        new SimpleTemplateEngine().createTemplate(text); // finding: template-injection
    }
}
