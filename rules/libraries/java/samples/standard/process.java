import java.util.List;

class ProcessSample {
    void run(@RequestParam String name, @RequestParam int count) throws Exception {
        Runtime.getRuntime().exec(name); // finding: command-injection
        Runtime.getRuntime().exec("cmd /c dir " + name); // finding: command-injection
        Runtime.getRuntime().exec(new String[] {"/bin/sh", "-c", "ls " + name}); // finding: command-injection
        Runtime.getRuntime().exec("git log " + name); // finding: argument-injection
        Runtime.getRuntime().exec("git log -" + count);
        Runtime.getRuntime().exec("make", new String[] {name}); // finding: command-injection
        Runtime.getRuntime().exec("make", new String[] {"TITLE=" + name});
        new ProcessBuilder("bash", "-c", "ls " + name); // finding: command-injection
        new ProcessBuilder(List.of(name, "--version")); // finding: command-injection
        new ProcessBuilder("git", "log", name); // finding: argument-injection
        new ProcessBuilder(List.of("git", "log", name)); // finding: argument-injection
        Runtime.getRuntime().loadLibrary(name); // finding: file-inclusion
    }
}
