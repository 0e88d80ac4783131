using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Audit;

/// <summary>
/// The HTML report's content policy names its script by a hash that is a constant in the source. If the two differ,
/// browsers do not run the script. On a failure, the expected value holds the hash to put in HtmlReport.cs.
/// </summary>
public sealed class HtmlContentPolicyTests
{
    [Fact]
    public void The_policy_allows_exactly_the_script_that_the_page_holds()
    {
        using var world = new World();
        world.Write("a.py", AuditWorld.WeakPython);

        var page = world.Keel("audit", "--format", "html").Exits(0).Output;

        var script = Assert.Single(Regex.Matches(page, "<script>(.*?)</script>", RegexOptions.Singleline));
        var scriptBytes = Encoding.UTF8.GetBytes(script.Groups[1].Value);
        var hash = Convert.ToBase64String(SHA256.HashData(scriptBytes));
        var allowedScripts = Assert.Single(Regex.Matches(page, "script-src ([^;]*);"));
        Assert.Equal($"'sha256-{hash}'", allowedScripts.Groups[1].Value);
    }
}
