import org.springframework.expression.*;
import org.springframework.expression.spel.support.*;

class SpringExpressionSample {
    void evaluate(@RequestParam String text, ExpressionParser parser) {
        Expression expression = parser.parseExpression(text);
        expression.getValue(new StandardEvaluationContext()); // finding: code-injection
        expression.getValue(SimpleEvaluationContext.forReadOnlyDataBinding().build());
        parser.parseExpression("length()").getValue(text);
    }
}
