using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Keel.Tests;

/// <summary>The exit code of a program that has ended, and all that it printed.</summary>
public sealed record Finished(int ExitCode, string Output, string Error)
{
    /// <summary>Parses the output as JSON.</summary>
    public JsonNode Json() => JsonNode.Parse(Output)!;

    /// <summary>Asserts the exit code, and shows what was printed if it is another.</summary>
    public Finished Exits(int code)
    {
        Assert.True(ExitCode == code, $"Expected exit code {code}: {this}");
        return this;
    }
}

/// <summary>A program that a test has started. Its output is collected from the start, so it never blocks.</summary>
public sealed class Running(Process process)
{
    // Only a program that hangs should reach this, even on a busy machine.
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(180);

    private readonly Task<string> _output = ReadOnOwnThread(process.StandardOutput);
    private readonly Task<string> _error = ReadOnOwnThread(process.StandardError);

    public bool HasEnded => process.HasExited;

    /// <summary>Blocks until the condition holds, and fails the test if it never does.</summary>
    public static void WaitUntil(Func<bool> condition)
    {
        var becameTrue = SpinWait.SpinUntil(condition, Deadline);
        Assert.True(becameTrue, "The condition never became true.");
    }

    /// <summary>Sends the program a signal, such as <c>INT</c> or <c>KILL</c>.</summary>
    public void Signal(string name)
    {
        using var kill = Process.Start("/bin/bash", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    /// <summary>Gives the program its input, and waits for it to end. The test fails if it does not.</summary>
    /// <param name="closeInput">False leaves stdin open and silent, as some of Keel's callers do.</param>
    public Finished Finish(byte[]? input = null, bool closeInput = true, TimeSpan? deadline = null)
    {
        using (process)
        {
            if (closeInput)
            {
                process.StandardInput.BaseStream.Write(input);
                process.StandardInput.Close();
            }

            var hasEnded = process.WaitForExit(deadline ?? Deadline);
            process.Kill(entireProcessTree: true);
            Assert.True(hasEnded, "The program did not end.");

            var hasOutputEnded = Task.WaitAll([_output, _error], Deadline);
            Assert.True(hasOutputEnded, "The program ended, but something still holds its output open.");
            return new Finished(process.ExitCode, _output.Result, _error.Result);
        }
    }

    public Running CloseInput()
    {
        process.StandardInput.Close();
        return this;
    }

    // The read blocks for as long as the program runs, so with many tests at once it would starve the thread pool.
    private static Task<string> ReadOnOwnThread(StreamReader reader) =>
        Task.Factory.StartNew(
            reader.ReadToEnd,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
}
