import org.graalvm.polyglot.Context;

class GraalVmSample {
    void evaluate(@RequestParam String text) {
        Context.newBuilder("js").allowAllAccess(true).build().eval("js", text); // finding: code-injection
        Context.newBuilder().allowHostAccess(HostAccess.ALL).build().eval("js", text); // finding: code-injection
        Context.create("js").eval("js", text);
    }
}
