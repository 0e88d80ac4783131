using System.Text;
using Keel.Platform.Processes;
using Keel.Platform.Systems.Windows;

namespace Keel.UnitTests.Platform;

/// <summary>Tests how programs are found and started on Windows. It needs only text, so it runs anywhere.</summary>
public sealed class CommandLineTests
{
    private static readonly Gen<string[]> Words = Property
        .TextOf(most: 6, "a", " ", "\t", "\"", "\\", "'", "&", "|", "^", "%", "!", "(", "<", "\n", "é", "*")
        .Array[0, 4];

    [Fact]
    public void A_windows_command_line_splits_back_into_its_words()
    {
        const string Program = @"C:\a b\p.exe";
        const string QuotedProgram = $"\"{Program}\"";

        Property.ForAll(Words, words =>
        {
            var line = WindowsCommandLine.ForProgram([Program, .. words]);

            Assert.Equal(words, SplitAsCProgram(line[QuotedProgram.Length..]));
        });
    }

    [Fact]
    public void A_batch_file_gets_nothing_that_cmd_would_read_as_code()
    {
        const string CmdAndOpeningQuote = "cmd.exe /d /e:on /v:off /s /c \"";

        Property.ForAll(Words, words =>
        {
            string[] command = [@"C:\x.cmd", .. words];
            var mustBeRefused = words.Any(word => word.AsSpan().ContainsAny("\"%\n"));
            if (mustBeRefused)
            {
                var error = Assert.Throws<IOException>(() => WindowsCommandLine.ForBatch(command));
                Assert.Contains("as code", error.Message);
                return;
            }

            var line = WindowsCommandLine.ForBatch(command);

            // Outside quotes there may only be spaces, and the one plain character that the words are made of.
            var code = line[CmdAndOpeningQuote.Length..^1];
            var partsOutsideQuotes = code.Split('"').Where((_, index) => index % 2 == 0);
            Assert.Matches(@"^[ a]*\z", string.Concat(partsOutsideQuotes));
            Assert.Equal(command, SplitAsCProgram(code));
        });
    }

    [Theory]
    [InlineData(@"C:\npx.CMD", true)]
    [InlineData(@"C:\run.bat. .", true)]
    [InlineData(@"C:\cmd.exe", false)]
    public void A_batch_file_is_known_by_any_spelling(string program, bool isBatch) =>
        Assert.Equal(isBatch, WindowsCommandLine.IsBatch(program));

    [Fact]
    public void An_environment_block_is_sorted_and_has_each_name_once()
    {
        KeyValuePair<string, string>[] variables =
        [
            new("Z", "\0B=2"),
            new("Path", "first"),
            new("PATH", "second"),
            new("a", "1"),
        ];

        Assert.Equal("a=1\0Path=first\0Z=\0\0", WindowsCommandLine.EnvironmentBlock(variables));
        Assert.Equal("\0\0", WindowsCommandLine.EnvironmentBlock([]));
    }

    [Theory]
    [InlineData("npx", @"C:\node\npx.cmd")]
    [InlineData("git", @"D:\Git\cmd\git.exe")]
    [InlineData("git.exe", @"D:\Git\cmd\git.exe")]
    [InlineData("bash", @"D:\Git\bin\bash.exe")]
    [InlineData("planted", null)]
    [InlineData("script", null)]
    public void A_program_is_found_by_pathext_in_absolute_folders_and_bash_beside_git(string name, string? expected)
    {
        string[] files =
        [
            @"C:\node\npx",
            @"C:\node\npx.cmd",
            @"C:\node\script.js",
            @"C:\Windows\System32\bash.exe",
            @"D:\Git\cmd\git.exe",
            @"D:\Git\bin\bash.exe",
            @".\planted.exe",
            @"\planted.exe",
        ];
        var variables = new Variables(
            new Dictionary<string, string>
            {
                ["PATH"] = @".;;C:\Windows\System32;""C:\node\"";D:\Git\cmd",
                ["PATHEXT"] = ".EXE;.JS;.CMD",
            }
        );

        Assert.Equal(expected, new WindowsPrograms(variables, files.Contains).Find(name));
    }

    [Fact]
    public void Words_for_powershell_stay_words()
    {
        Assert.Equal(
            "git log '--format=%h $x' 'it''s' 'a’’b' ''",
            CommandShell.PowerShell.BuildCommandLine(["git", "log", "--format=%h $x", "it's", "a’b", ""])
        );
        Assert.Equal("& './mvnw' test", CommandShell.PowerShell.BuildCommandLine(["./mvnw", "test"]));
    }

    /// <summary>Splits a line by the rules that Microsoft documents for the arguments of a C program.</summary>
    private static List<string> SplitAsCProgram(string line)
    {
        List<string> words = [];
        StringBuilder? word = null;
        var isQuoted = false;

        // What backslashes mean depends on the character after them, so they are counted until that is known.
        var backslashes = 0;

        // The added space ends the last word.
        foreach (var character in $"{line} ")
        {
            var isWhitespace = character is ' ' or '\t';
            if (isWhitespace && !isQuoted)
            {
                if (word is not null)
                {
                    words.Add(word.Append('\\', backslashes).ToString());
                }

                word = null;
                backslashes = 0;
                continue;
            }

            word ??= new StringBuilder();
            if (character == '\\')
            {
                backslashes++;
                continue;
            }

            // Before a quote, each pair stands for one backslash, and one that is left over escapes the quote.
            var isQuote = character == '"';
            word.Append('\\', isQuote ? backslashes / 2 : backslashes);
            if (isQuote && backslashes % 2 == 0)
            {
                isQuoted = !isQuoted;
            }
            else
            {
                word.Append(character);
            }

            backslashes = 0;
        }

        return words;
    }
}
