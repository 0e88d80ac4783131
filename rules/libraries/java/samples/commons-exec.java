import org.apache.commons.exec.CommandLine;

class CommonsExecSample {
    void run(@RequestParam String name) {
        CommandLine.parse(name); // finding: command-injection
        CommandLine.parse("git log " + name); // finding: argument-injection
        new CommandLine("/bin/sh").addArgument("-c").addArgument("ls " + name, false); // finding: command-injection
        new CommandLine("git").addArgument("log").addArgument("--").addArgument(name);
    }
}
