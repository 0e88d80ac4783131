import bsh.Interpreter;

class BeanShellSample {
    void evaluate(@RequestParam String text, Interpreter interpreter) throws Exception {
        interpreter.eval(text); // finding: code-injection
        interpreter.set("text", text);
        interpreter.eval("text.length()");
    }
}
