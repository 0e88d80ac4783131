using CliWrap;

class CliWrapSample
{
    void Run([FromQuery] string name)
    {
        Cli.Wrap(name); // finding: command-injection
        Cli.Wrap("git").WithTargetFile(name); // finding: command-injection
        Cli.Wrap("bash").WithArguments(["-c", "ls " + name]); // finding: command-injection
        Cli.Wrap("git").WithArguments("log " + name); // finding: argument-injection
        Cli.Wrap("git").WithArguments(["log", "--", name]);
    }
}
