using System.Diagnostics;

class ProcessSample
{
    void Run([FromQuery] string name)
    {
        Process.Start(fileName: name); // finding: command-injection
        Process.Start(new ProcessStartInfo("git", $"log {name}")); // finding: argument-injection
        new ProcessStartInfo { FileName = "powershell", Arguments = name }; // finding: command-injection
        var shell = new ProcessStartInfo("/bin/sh");
        shell.ArgumentList.Add("-c");
        shell.ArgumentList.Add("ls " + name); // finding: command-injection
        var git = new ProcessStartInfo("git");
        git.ArgumentList.Add("--");
        git.ArgumentList.Add(name);
        Process.Start(git);
    }
}
