using Keel.EndToEndTests.Audit;

namespace Keel.EndToEndTests.Compatibility;

/// <summary>
/// Some flaws are now reported on another line, or under another rule, than in Keel 0.1.0. A team that accepted them
/// then need not accept them again.
/// </summary>
public sealed class MovedFindingTests : IDisposable
{
    /// <summary>The entries that Keel 0.1.0 wrote for the five files of this class.</summary>
    private const string ReleasedBaseline = """
        {
          "format": 1,
          "findings": [
            { "path": "Unzip.cs", "rule": "csharp.zip-slip", "severity": "high", "fingerprint": "571ddbefb730ed04:1" },
            { "path": "Unzip.java", "rule": "java.zip-slip", "severity": "high", "fingerprint": "1a025c91f36c9b70:1" },
            { "path": "page.php", "rule": "xss", "severity": "high", "fingerprint": "cc0bb56d305c75ea:1" },
            {
              "path": "pod.yaml",
              "rule": "kubernetes.password-in-manifest",
              "severity": "medium",
              "fingerprint": "8de2977007e64cbe:1"
            },
            { "path": "unzip.go", "rule": "go.zip-slip", "severity": "high", "fingerprint": "b1b23c6194bcb574:1" }
          ]
        }
        """;

    private const string CSharp = """
        class Unzip {
            void Unpack(ZipArchive zip, string folder) {
                foreach (ZipArchiveEntry entry in zip.Entries) {
                    var target = Path.Combine(folder, entry.FullName);
                    entry.ExtractToFile(target);
                }
            }
        }
        """;

    private const string Java = """
        class Unzip {
            void unpack(ZipInputStream zip, File folder) throws IOException {
                ZipEntry entry;
                while ((entry = zip.getNextEntry()) != null) {
                    File target = new File(folder, entry.getName());
                    zip.transferTo(new FileOutputStream(target));
                }
            }
        }
        """;

    private const string Go = """
        package unpack
        import ("archive/zip"; "os"; "path/filepath")
        func unpack(source string, folder string) {
            archive, _ := zip.OpenReader(source)
            for _, file := range archive.File {
                target := filepath.Join(folder, file.Name)
                os.Create(target)
            }
        }
        """;

    private const string Php = """
        <?php
        $page = '<p>Hello ' . $_GET['name'];
        """;

    private const string Pod = """
        apiVersion: v1
        spec:
          containers:
            - env:
                - name: DB_PASSWORD
                  value: shop
        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_released_baseline_still_accepts_them()
    {
        _world.Write("Unzip.cs", CSharp);
        _world.Write("Unzip.java", Java);
        _world.Write("unzip.go", Go);
        _world.Write("page.php", Php);
        _world.Write("pod.yaml", Pod);
        _world.Write(".keel/audit-baseline.json", ReleasedBaseline);

        var report = _world.Audit();

        Assert.Empty(report.Rows("findings", "path"));
        Assert.Equal(
            ["Unzip.cs 5", "Unzip.java 6", "page.php 2", "unzip.go 7", "pod.yaml 6"],
            report.Rows("suppressed", "path line")
        );
    }

    [Fact]
    public void A_released_baseline_still_accepts_a_line_whose_secret_is_now_masked()
    {
        const string Entry = """{ "severity": "high", "fingerprint": "757091c3c856b197:1" }""";
        _world.Write("app.py", """app.config["SECRET_KEY"] = "supersecret" """);
        _world.Write(".keel/audit-baseline.json", $$"""{ "format": 1, "findings": [{{Entry}}] }""");

        var report = _world.Audit();

        Assert.Empty(report.Rows("findings", "rule"));
        Assert.Equal(["flask.literal-session-key"], report.Rows("suppressed", "rule"));
        Assert.DoesNotContain("757091c3c856b197", report.ToJsonString());
    }

    [Fact]
    public void The_id_of_a_replaced_rule_leads_to_its_successor()
    {
        var run = _world.Keel("rules", "show", "python.timing-comparison").Exits(0);

        Assert.Contains("mac-compared-in-variable-time", run.Output);
    }

    [Fact]
    public void Comments_that_accepted_them_still_do()
    {
        _world.Write("Unzip.java", Java.Replace("getName());", "getName()); // keel:ignore java.zip-slip our own"));
        _world.Write("page.php", $"{Php} // keel:ignore xss it is never shown");

        var report = _world.Audit();

        Assert.Empty(report.Rows("findings", "path"));
        Assert.Equal(["Unzip.java 6", "page.php 2"], report.Rows("suppressed", "path line"));
    }
}
