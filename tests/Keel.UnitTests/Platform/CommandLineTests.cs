using System.Text;
using Keel.Platform.Processes;
using Keel.Platform.Systems.Windows;

namespace Keel.UnitTests.Platform;

public sealed class CommandLineTests
{
    private static readonly Gen<string[]> Words = Property
        .TextOf(6, "a", " ", "\t", "\"", "\\", "'", "&", "|", "^", "%", "!", "(", "<", "\n", "é", "*")
        .Array[0, 4];

    [Fact]
    public void A_windows_command_line_splits_back_into_its_words() =>
        Property.ForAll(Words, words =>
            Assert.Equal(words, Split(WindowsCommandLine.Of([@"C:\a b\p.exe", .. words])[@"""C:\a b\p.exe""".Length..]))
        );

    [Fact]
    public void A_batch_file_gets_nothing_that_cmd_would_read_as_code() => Property.ForAll(Words, words =>
        {
            if (words.Any(word => word.IndexOfAny(['"', '%', '\n']) >= 0))
            {
                Assert.Contains(
                    "as code",
                    Assert.Throws<IOException>(() => WindowsCommandLine.OfBatch([@"C:\x.cmd", .. words])).Message
                );
                return;
            }

            var code = WindowsCommandLine.OfBatch([@"C:\x.cmd", .. words])[
                "cmd.exe /d /e:on /v:off /s /c \"".Length..^1
            ];
            Assert.Matches(@"^[ a]*\z", string.Concat(code.Split('"').Where((_, index) => index % 2 == 0)));
            Assert.Equal([@"C:\x.cmd", .. words], Split(code));
        });

    [Theory]
    [InlineData(@"C:\npx.CMD", true)]
    [InlineData(@"C:\run.bat. .", true)]
    [InlineData(@"C:\cmd.exe", false)]
    public void A_batch_file_is_known_by_any_spelling(string program, bool isBatch) =>
        Assert.Equal(isBatch, WindowsCommandLine.IsBatch(program));

    [Fact]
    public void An_environment_block_is_sorted_and_has_each_name_once()
    {
        Assert.Equal(
            "a=1\0Path=first\0Z=\0\0",
            WindowsCommandLine.EnvironmentBlock([
                new("Z", "\0B=2"),
                new("Path", "first"),
                new("PATH", "second"),
                new("a", "1"),
            ])
        );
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
            CommandShell.PowerShell.Line(["git", "log", "--format=%h $x", "it's", "a’b", ""])
        );
        Assert.Equal("& './mvnw' test", CommandShell.PowerShell.Line(["./mvnw", "test"]));
    }

    /// <summary>The rules that Microsoft documents for the arguments of a C program.</summary>
    private static List<string> Split(string line)
    {
        List<string> words = [];
        StringBuilder? word = null;
        var (isQuoted, backslashes) = (false, 0);
        foreach (var c in $"{line} ")
        {
            if (c is ' ' or '\t' && !isQuoted)
            {
                words.AddRange(word is null ? [] : [word.Append('\\', backslashes).ToString()]);
                (word, backslashes) = (null, 0);
                continue;
            }

            word ??= new();
            word.Append(
                '\\',
                c == '\\' ? 0
                    : c == '"' ? backslashes / 2
                    : backslashes
            );
            var toggles = c == '"' && backslashes % 2 == 0;
            word.Append(c, toggles || c == '\\' ? 0 : 1);
            (isQuoted, backslashes) = (isQuoted ^ toggles, c == '\\' ? backslashes + 1 : 0);
        }

        return words;
    }
}
