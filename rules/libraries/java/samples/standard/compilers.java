import javax.script.*;
import jdk.jshell.JShell;

class CompilersSample {
    void run(@RequestParam String text, Compilable compiler, Bindings bindings) throws Exception {
        compiler.compile(text); // finding: code-injection
        JShell.create().eval(text); // finding: code-injection
        new java.net.URLClassLoader(new java.net.URL[] {new java.net.URL(text)}); // finding: file-inclusion
        bindings.put("text", text);
        compiler.compile("text.length").eval(bindings);
    }
}
