import org.mozilla.javascript.*;

class RhinoSample {
    void evaluate(@RequestParam String text, Scriptable scope) {
        Context.enter().evaluateString(scope, text, "page", 1, null); // finding: code-injection
        Context.enter().evaluateString(scope, "1 + 1", text, 1, null);
    }
}
