using Keel.Permissions.Rules;
using Keel.Platform.Files;
using Keel.Platform.Systems.Unix;
using Keel.Platform.Systems.Windows;
using Keel.Settings.Sections;

namespace Keel.UnitTests.Platform;

/// <summary>Tests the spellings of paths on each system. A style touches no file, so all run anywhere.</summary>
public sealed class PathStyleTests
{
    private const string Project = @"C:\Users\me\project";

    private static readonly PathStyle Linux = new();

    private static readonly WindowsPaths Windows = new(temporaryFolder: @"C:\Temp\");

    // One accent stands in for the tables of macOS.
    private static readonly MacPaths Mac = new(text => text.ToLowerInvariant().Replace("e\u0301", "é"));

    [Theory]
    [InlineData("src/a.cs", Project + @"\src\a.cs")]
    [InlineData(@"..\other", @"C:\Users\me\other")]
    [InlineData("/d/data/x", @"D:\data\x")]
    [InlineData("d:/data", @"D:\data")]
    [InlineData("/cygdrive/d/x", @"D:\x")]
    [InlineData("/proc/cygdrive/d/x", @"D:\x")]
    [InlineData("/tmp/x", @"C:\Temp\x")]
    [InlineData("/tmp/../d/x", @"D:\x")]
    [InlineData("../../../../d/x", @"D:\x")]
    [InlineData(@"\\?\D:\x", @"D:\x")]
    [InlineData(".env::$DATA", Project + @"\.env")]
    [InlineData(".git. /config", Project + @"\.git\config")]
    [InlineData(".../../.env", Project + @"\.env")]
    [InlineData("C:.env", Project + @"\.env")]
    [InlineData("COM1", Project + @"\<COM1>")]
    [InlineData("/Users/me/project/x", @"C:\<outside>\Users\me\project\x")]
    [InlineData("//server/share/x", @"C:\<outside>\network\server\share\x")]
    public void A_word_in_git_bash_names_a_windows_path(string word, string expected) =>
        Assert.Equal(expected, Windows.FromShell(word, Project));

    [Fact]
    public void No_word_leads_to_a_share_but_the_workspaces_or_keeps_a_second_spelling()
    {
        const string ProjectOnShare = @"\\nas\work\p";

        // No name holds a slash or a colon, or ends in a dot or a space.
        const string PlainPathOnDrive = @"^[A-Z]:\\([^\\/:]*[^\\/:. ](\\|\z))*\z";
        const string OnDriveOrOwnShare = @"^([A-Z]:\\|\\\\nas\\work(\\|\z))";
        var words = Property.TextOf(
            most: 8,
            "/",
            "\\",
            "//",
            "..",
            ".",
            " ",
            ":",
            "c",
            "unc",
            "nas",
            "work",
            "?",
            "tmp"
        );

        Assert.Equal(@"\\nas\work\p\x", Windows.FromShell("x", ProjectOnShare));
        Property.ForAll(words, AssertLeadsToSafePath, cases: 5000);

        static void AssertLeadsToSafePath(string word)
        {
            Assert.Matches(PlainPathOnDrive, Windows.FromShell(word, Project));
            Assert.Matches(OnDriveOrOwnShare, Windows.FromShell(word, ProjectOnShare));
        }
    }

    [Theory]
    [InlineData("/c/Users/x", @"C:\Users\x")]
    [InlineData("/tmp/x", @"C:\Temp\x")]
    [InlineData(@"\\?\C:\x", @"C:\x")]
    [InlineData("../console.log", @"..\console.log")]
    public void A_file_tool_takes_each_plain_form(string path, string expected) =>
        Assert.Equal(expected, Windows.FromTool(path, Project));

    [Theory]
    [InlineData(".env::$DATA", "stream")]
    [InlineData("D:x", "current folder")]
    [InlineData(".git./config", "dot or a space")]
    [InlineData(".env ", "dot or a space")]
    [InlineData("src/nul.txt", "device")]
    [InlineData("COM¹", "device")]
    [InlineData(@"\\.\PhysicalDrive0", "device")]
    [InlineData(@"\??\C:\x", "device")]
    [InlineData(@"\\server\c$\x", "network share")]
    [InlineData(@"\\?\UNC\server\share", "network share")]
    public void A_file_tool_refuses_a_spelling_that_rules_cannot_follow(string path, string reason)
    {
        var error = Assert.Throws<IOException>(() => Windows.FromTool(path, Project));

        Assert.Contains(reason, error.Message);
    }

    [Theory]
    [InlineData(".env", @"c:\users\ME\Project\sub\.ENV", true)]
    [InlineData(@"secrets\**", Project + @"\Secrets\a", true)]
    [InlineData(@"~\.ssh\**", @"C:\Users\me\.SSH\id", true)]
    [InlineData(@"D:\Data\*.key", @"d:\data\A.KEY", true)]
    [InlineData("//d/data/**", @"D:\Data\x", true)]
    [InlineData("//**/.env", @"E:\x\.env", true)]
    [InlineData(@"\\nas\work\**", @"\\NAS\work\x", true)]
    [InlineData("../[[:upper:]]*", @"C:\Users\me\Other", true)]
    [InlineData("//d/data/**", @"C:\data\x", false)]
    [InlineData(".env", @"C:\Users\me\project2\.env", false)]
    public void A_rule_covers_each_windows_spelling(string specifier, string path, bool covers)
    {
        var pattern = DenyPattern(specifier, Project, home: @"C:\Users\me", Windows);

        Assert.Equal(covers, pattern.Matches(path, isFolder: false));
    }

    [Theory]
    [InlineData("*.pem", "/Users/me/Project/KEY.PEM", true)]
    [InlineData("café/**", "/Users/me/project/CAFE\u0301/x", true)]
    [InlineData(".env", "/Users/me/project/.e\u200cnv", true)]
    [InlineData("//tmp/keys/**", "/private/tmp/keys/x", true)]
    [InlineData("//private/etc/hosts", "/ETC/hosts", true)]
    [InlineData("~/.ssh/**", "/System/Volumes/Data/Users/me/.ssh/id", true)]
    [InlineData("//tmp/**", "/tmpfiles/x", false)]
    public void A_rule_covers_each_mac_spelling(string specifier, string path, bool covers)
    {
        var pattern = DenyPattern(specifier, workspace: "/Users/me/project", home: "/Users/me", Mac);

        Assert.Equal(covers, pattern.Matches(path, isFolder: false));
    }

    [Fact]
    public void On_linux_letter_case_and_backslashes_are_part_of_a_name()
    {
        var pattern = DenyPattern(".env", workspace: "/p", home: "/h", Linux);

        Assert.False(pattern.Matches("/p/.ENV", isFolder: false));
        Assert.Null(Linux.Below("/p", @"/p\x"));
    }

    [Fact]
    public void On_macos_a_file_is_reached_by_its_name_alone()
    {
        Assert.Throws<IOException>(() => Mac.FromTool("/.vol/1/2", "/p"));
        Assert.Throws<IOException>(() => Mac.FromTool("../.nofollow/etc", "/p"));
        Assert.Throws<IOException>(() => Mac.FromTool("a/..namedfork/rsrc", "/p"));

        Assert.Equal("/etc/x", Mac.FromShell("/.nofollow/etc/x", "/p"));
        Assert.Equal("/etc/x", Mac.FromShell("/.resolve/1/etc/x", "/p"));
        Assert.Equal(".env", Mac.FromShell(".env/..namedfork/rsrc", "/p"));
    }

    [Fact]
    public void What_lies_below_a_folder_keeps_its_own_spelling()
    {
        var nonEmptyNames = Property.TextOf(most: 4, "a", "B", "é", "e\u0301").Select(name => $"x{name}");

        Property.ForAll(nonEmptyNames.Array[2, 5], names =>
        {
            var folder = names[0];
            var below = string.Join('/', names[1..]);

            var inUpperCase = $@"c:\{folder.ToUpperInvariant()}\";
            var windowsPath = $@"C:\{string.Join('\\', names)}";
            Assert.Equal(below, Windows.Below(inUpperCase, windowsPath));

            var decomposed = "/" + folder.Replace("é", "E\u0301");
            Assert.Equal(below, Mac.Below(decomposed, $"/{folder}/{below}"));

            var inFolderWithLongerName = $"/{folder}y/{below}";
            Assert.Null(Mac.Below($"/{folder}", inFolderWithLongerName));
        });
    }

    [Fact]
    public void A_program_is_known_by_one_name()
    {
        Assert.Equal("git", Windows.ProgramName(@"C:\Git\cmd\GIT.EXE"));
        Assert.Equal("git", Windows.ProgramName("/usr/bin/Git"));
        Assert.Equal("git", Windows.ProgramName("git.cmd"));
        Assert.Equal("rm", Mac.ProgramName("/bin/RM"));
        Assert.Equal("RM", Linux.ProgramName("/bin/RM"));
    }

    /// <summary>The pattern of the rule that denies <c>Read(specifier)</c>.</summary>
    private static PathPattern DenyPattern(string specifier, string workspace, string home, PathStyle style)
    {
        var text = new RuleText(RuleEffect.Deny, $"Read({specifier})", Origin: default, workspace);
        var rule = new Rule(text, "Read", specifier);
        return PathPattern.Parse(rule, workspace, home, style);
    }
}
