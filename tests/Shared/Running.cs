using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Keel.Tests;

public sealed record Finished(int ExitCode, string Output, string Error)
{
    public JsonNode Json() => JsonNode.Parse(Output)!;

    public Finished Exits(int code)
    {
        Assert.True(ExitCode == code, $"Expected exit code {code}: {this}");
        return this;
    }
}

public sealed class Running(Process process)
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(180);

    private readonly Task<string> _output = ReadAll(process.StandardOutput),
        _error = ReadAll(process.StandardError);

    public bool HasEnded => process.HasExited;

    public static void WaitUntil(Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(condition, Deadline), "The condition never became true.");

    public void Signal(string name)
    {
        using var kill = Process.Start("/bin/bash", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    /// <param name="closeInput">False leaves stdin open and silent, as some callers do.</param>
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
            Assert.True(hasEnded && Task.WaitAll([_output, _error], Deadline), "The program did not end.");
            return new Finished(process.ExitCode, _output.Result, _error.Result);
        }
    }

    public Running CloseInput()
    {
        process.StandardInput.Close();
        return this;
    }

    private static Task<string> ReadAll(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
