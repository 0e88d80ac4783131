import org.apache.commons.jexl3.*;

class JexlSample {
    void evaluate(@RequestParam String text) {
        new JexlBuilder().create().createExpression(text); // finding: code-injection
        new JexlBuilder().sandbox(new JexlSandbox(false)).create().createExpression(text);
        new JexlBuilder().sandbox(new JexlSandbox()).create().createExpression(text); // finding: code-injection
    }
}
