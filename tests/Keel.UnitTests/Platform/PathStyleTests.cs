using Keel.Permissions.Rules;
using Keel.Platform.Files;
using Keel.Platform.Systems.Unix;
using Keel.Platform.Systems.Windows;
using Keel.Settings.Sections;

namespace Keel.UnitTests.Platform;

public sealed class PathStyleTests
{
    private const string Project = @"C:\Users\me\project";

    private static readonly WindowsPaths Windows = new(@"C:\Temp\");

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
        Assert.Equal(@"\\nas\work\p\x", Windows.FromShell("x", @"\\nas\work\p"));
        Property.ForAll(
            Property.TextOf(8, "/", "\\", "//", "..", ".", " ", ":", "c", "unc", "nas", "work", "?", "tmp"),
            word =>
            {
                Assert.Matches(@"^[A-Z]:\\([^\\/:]*[^\\/:. ](\\|\z))*\z", Windows.FromShell(word, Project));
                Assert.Matches(@"^([A-Z]:\\|\\\\nas\\work(\\|\z))", Windows.FromShell(word, @"\\nas\work\p"));
            },
            cases: 5000
        );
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
    public void A_file_tool_refuses_a_spelling_that_rules_cannot_follow(string path, string reason) =>
        Assert.Contains(reason, Assert.Throws<IOException>(() => Windows.FromTool(path, Project)).Message);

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
    public void A_rule_covers_each_windows_spelling(string specifier, string path, bool covers) =>
        Assert.Equal(covers, Pattern(specifier, Project, @"C:\Users\me", Windows).Matches(path, isFolder: false));

    [Theory]
    [InlineData("*.pem", "/Users/me/Project/KEY.PEM", true)]
    [InlineData("café/**", "/Users/me/project/CAFE\u0301/x", true)]
    [InlineData(".env", "/Users/me/project/.e\u200cnv", true)]
    [InlineData("//tmp/keys/**", "/private/tmp/keys/x", true)]
    [InlineData("//private/etc/hosts", "/ETC/hosts", true)]
    [InlineData("~/.ssh/**", "/System/Volumes/Data/Users/me/.ssh/id", true)]
    [InlineData("//tmp/**", "/tmpfiles/x", false)]
    public void A_rule_covers_each_mac_spelling(string specifier, string path, bool covers) =>
        Assert.Equal(covers, Pattern(specifier, "/Users/me/project", "/Users/me", Mac).Matches(path, isFolder: false));

    [Fact]
    public void On_linux_letter_case_and_backslashes_are_part_of_a_name()
    {
        Assert.False(Pattern(".env", "/p", "/h", new PathStyle()).Matches("/p/.ENV", isFolder: false));
        Assert.Null(new PathStyle().Below("/p", @"/p\x"));
    }

    [Fact]
    public void On_macos_a_file_is_reached_by_its_name_alone()
    {
        Assert.All(["/.vol/1/2", "../.nofollow/etc", "a/..namedfork/rsrc"], path =>
            Assert.Throws<IOException>(() => Mac.FromTool(path, "/p"))
        );
        Assert.Equal(
            ["/etc/x", "/etc/x", ".env"],
            ((string[])["/.nofollow/etc/x", "/.resolve/1/etc/x", ".env/..namedfork/rsrc"]).Select(word =>
                Mac.FromShell(word, "/p")
            )
        );
    }

    [Fact]
    public void What_lies_below_a_folder_keeps_its_own_spelling() =>
        Property.ForAll(Property.TextOf(4, "a", "B", "é", "e\u0301").Select(name => $"x{name}").Array[2, 5], names =>
        {
            var below = string.Join('/', names[1..]);
            Assert.Equal(
                below,
                Windows.Below($@"c:\{names[0].ToUpperInvariant()}\", $@"C:\{string.Join('\\', names)}")
            );
            Assert.Equal(below, Mac.Below($"/{names[0].Replace("é", "E\u0301")}", $"/{string.Join('/', names)}"));
            Assert.Null(Mac.Below($"/{names[0]}", $"/{names[0]}y/{below}"));
        });

    [Fact]
    public void A_program_is_known_by_one_name()
    {
        Assert.All([@"C:\Git\cmd\GIT.EXE", "/usr/bin/Git", "git.cmd"], word =>
            Assert.Equal("git", Windows.ProgramName(word))
        );
        Assert.Equal(("rm", "RM"), (Mac.ProgramName("/bin/RM"), new PathStyle().ProgramName("/bin/RM")));
    }

    private static PathPattern Pattern(string specifier, string workspace, string home, PathStyle style) =>
        PathPattern.Parse(
            new Rule(new RuleText(RuleEffect.Deny, $"Read({specifier})", default, workspace), "Read", specifier),
            workspace,
            home,
            style
        );
}
