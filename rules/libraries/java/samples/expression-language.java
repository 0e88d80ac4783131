import jakarta.el.*;

class ExpressionLanguageSample {
    void evaluate(@RequestParam String text, ExpressionFactory factory, ELContext context) {
        factory.createValueExpression(context, "${" + text + "}", Object.class); // finding: code-injection
        factory.createValueExpression(text, String.class);
    }
}
