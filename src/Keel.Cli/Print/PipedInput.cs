using System.Text;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;

namespace Keel.Cli.Print;

/// <summary>Reads the text that is piped into Keel.</summary>
internal static class PipedInput
{
    private const int MaxBytes = 10 * ByteSize.MiB;

    // Some callers leave stdin open and never write to it, so Keel waits only this long for optional input to start.
    private static readonly TimeSpan FirstByteLimit = TimeSpan.FromSeconds(10);

    // The longest pause allowed when input is required or has started. The program that produces it may be slow.
    private static readonly TimeSpan IdleLimit = TimeSpan.FromMinutes(10);

    /// <summary>Returns the prompt followed by the piped text. Either may be missing.</summary>
    /// <param name="isRequired">Whether to throw if both the prompt and the piped text are missing.</param>
    /// <param name="legacy">The code page of input that is not Unicode.</param>
    public static string AppendToPrompt(string prompt, bool isRequired, Encoding? legacy, CancellationToken cancel)
    {
        var isInputOptional = prompt.Length > 0 || !isRequired;
        var bytes = Stdio.Input.IsTerminal ? [] : ReadToEnd(isInputOptional, cancel);
        var piped = TextFile.Decode(bytes, legacy);
        if (piped is null)
        {
            throw new UsageException(
                "The piped input is binary, not text. Save it as a file and name that in the prompt."
            );
        }

        string[] parts = [prompt, piped.Text];
        var wholePrompt = string.Join("\n\n", parts.Where(part => !string.IsNullOrWhiteSpace(part)));
        if (isRequired && wholePrompt.Length == 0)
        {
            throw new UsageException(
                "There is no prompt. Write 'keel -p \"PROMPT\"' or pipe it in. "
                    + "Put it before --allowedTools and --disallowedTools, which take all the words after them."
            );
        }

        return wholePrompt;
    }

    private static byte[] ReadToEnd(bool isOptional, CancellationToken cancel)
    {
        var input = new MemoryStream();
        var buffer = new byte[16 * ByteSize.KiB];
        while (true)
        {
            var isAwaitingOptionalInput = isOptional && input.Length == 0;
            var count = Stdio.Input.Read(buffer, isAwaitingOptionalInput ? FirstByteLimit : IdleLimit, cancel);
            if (count is null && isAwaitingOptionalInput)
            {
                Output.Warning(
                    $"Nothing came on stdin for {FirstByteLimit.TotalSeconds} s, so the prompt goes without it. "
                        + "Add </dev/null to skip this wait."
                );
                return [];
            }

            if (count is null)
            {
                throw new UsageException(
                    $"The piped input stalled for {IdleLimit.TotalMinutes} minutes without ending. "
                        + "Save it as a file first."
                );
            }

            if (count == 0)
            {
                return input.ToArray();
            }

            if (input.Length + count > MaxBytes)
            {
                throw new UsageException(
                    $"The piped input is larger than {ByteSize.Format(MaxBytes)}. "
                        + "Save it as a file and name that in the prompt."
                );
            }

            input.Write(buffer, 0, count.Value);
        }
    }
}
