import org.mvel2.MVEL;

class MvelSample {
    void evaluate(@RequestParam String text) {
        MVEL.executeExpression(MVEL.compileExpression(text)); // finding: code-injection
        MVEL.eval("name.length()", Map.of("name", text));
    }
}
