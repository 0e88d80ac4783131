import ognl.Ognl;

class OgnlSample {
    void evaluate(@RequestParam String text, Object root) throws Exception {
        Ognl.getValue(Ognl.parseExpression(text), root); // finding: code-injection
        Ognl.setValue("name", root, text);
    }
}
