using System.Text;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;

namespace Keel.Cli.Print;

internal static class PipedInput
{
    private const int MaxBytes = 10 * ByteSize.MiB;

    // Some callers leave stdin open and never write to it. Once there is input, its producer may be slow.
    private static readonly TimeSpan FirstByteLimit = TimeSpan.FromSeconds(10),
        IdleLimit = TimeSpan.FromMinutes(10);

    public static string AddTo(string prompt, bool isRequired, Encoding? legacy, CancellationToken cancel)
    {
        var bytes = Stdio.Input.IsTerminal ? [] : Read(isOptional: prompt.Length > 0 || !isRequired, cancel);
        var piped = TextFile.Decode(bytes, legacy)?.Text
            ?? throw new UsageException(
                "The piped input is binary, not text. Save it as a file and name that in the prompt."
            );
        var whole = string.Join("\n\n", new[] { prompt, piped }.Where(part => !string.IsNullOrWhiteSpace(part)));
        return whole.Length > 0 || !isRequired
            ? whole
            : throw new UsageException(
                "There is no prompt. Write 'keel -p \"PROMPT\"' or pipe it in. Put it before --allowedTools and --disallowedTools, which take all the words after them."
            );
    }

    private static byte[] Read(bool isOptional, CancellationToken cancel)
    {
        var (all, buffer) = (new MemoryStream(), new byte[16 * ByteSize.KiB]);
        while (true)
        {
            var mayBeAbsent = isOptional && all.Length == 0;
            switch (Stdio.Input.Read(buffer, mayBeAbsent ? FirstByteLimit : IdleLimit, cancel))
            {
                case 0:
                    return all.ToArray();
                case null when mayBeAbsent:
                    Output.Warning(
                        $"Nothing came on stdin for {FirstByteLimit.TotalSeconds} s, so the prompt goes without it. Add </dev/null to skip this wait."
                    );
                    return [];
                case null:
                    throw new UsageException(
                        $"The piped input stalled for {IdleLimit.TotalMinutes} minutes without ending. Save it as a file first."
                    );
                case var count when all.Length + count > MaxBytes:
                    throw new UsageException(
                        $"The piped input is larger than {ByteSize.Format(MaxBytes)}. Save it as a file and name that in the prompt."
                    );
                case { } count:
                    all.Write(buffer, 0, count);
                    break;
            }
        }
    }
}
