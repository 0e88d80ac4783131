using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Json.Schema;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Audit;

/// <summary>Lockfiles, the bill of materials, and the matching of packages against OSV advisories.</summary>
public sealed class DependencyTests : IDisposable
{
    private static readonly Lazy<JsonSchema> CycloneDxSchema = new(LoadCycloneDxSchema);

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData(
        "package-lock.json",
        """
            {"packages": {
              "": {},
              "node_modules/a/node_modules/@s/b": {"version": "1.0.0", "dev": true},
              "node_modules/alias": {"name": "c", "version": "2.0.0"}
            }}
            """,
        "pkg:npm/%40s/b@1.0.0 pkg:npm/c@2.0.0"
    )]
    [InlineData(
        "package-lock.json",
        """{"dependencies": {"a": {"version": "npm:b@1.0.0", "dependencies": {"c": {"version": "file:c"}}}}}""",
        "pkg:npm/b@1.0.0 pkg:npm/c"
    )]
    [InlineData(
        "pnpm-lock.yaml",
        """
            packages:
              /a/1.0.0_b@2.0.0: {dev: true}
              '@s/c@3.0.0(a@1.0.0)': {}

            """,
        "pkg:npm/%40s/c@3.0.0 pkg:npm/a@1.0.0"
    )]
    [InlineData(
        "yarn.lock",
        """
            __metadata:
              version: 8
            "@s/a@npm:^1":
              version: 1.2.0
            b@^2, b@^2.1:
              version "2.1.0"

            """,
        "pkg:npm/%40s/a@1.2.0 pkg:npm/b@2.1.0"
    )]
    [InlineData(
        "requirements.txt",
        """
            Foo_Bar[x]==1.0 \
              --hash=sha256:1 # why
            -e .
            loose>=2

            """,
        "pkg:pypi/foo-bar@1.0 pkg:pypi/loose"
    )]
    [InlineData(
        "Pipfile.lock",
        """{"_meta": {"hash": {}}, "default": {"a": {"version": "==1.0"}}}""",
        "pkg:pypi/a@1.0"
    )]
    [InlineData(
        "poetry.lock",
        """
            [[package]]
            name = "a"
            version = "1.0"
            [package.extras]
            name = ["b"]

            """,
        "pkg:pypi/a@1.0"
    )]
    [InlineData(
        "uv.lock",
        """
            [[package]]
            name = "me"
            version = "0.1"
            source = { virtual = "." }
            [[package]]
            name = "a"
            version = "1.0"

            """,
        "pkg:pypi/a@1.0"
    )]
    [InlineData(
        "Cargo.lock",
        """
            [[package]]
            name = "a"
            version = "1.0.0+x"
            source = "registry"

            """,
        "pkg:cargo/a@1.0.0%2Bx"
    )]
    [InlineData(
        "packages.lock.json",
        """{"dependencies": {"net10.0": {"A.B": {"resolved": "1.2.3"}, "mine": {"type": "Project"}}}}""",
        "pkg:nuget/A.B@1.2.3"
    )]
    [InlineData(
        "go.mod",
        """
            module m
            go 1.22
            require (
            	x.org/a v1.0.0 // indirect
            	x.org/b v1.0.0
            )
            replace x.org/b => y.org/b v2.0.0

            """,
        "pkg:golang/x.org/a@v1.0.0 pkg:golang/y.org/b@v2.0.0"
    )]
    [InlineData(
        "pom.xml",
        """
            <project>
              <properties><v>1.0</v></properties>
              <dependencies>
                <dependency><groupId>g</groupId><artifactId>a</artifactId><version>${v}</version></dependency>
              </dependencies>
            </project>
            """,
        "pkg:maven/g/a@1.0"
    )]
    [InlineData(
        "gradle.lockfile",
        """
            # a:b:c
            g:a:1.0=runtime
            empty=

            """,
        "pkg:maven/g/a@1.0"
    )]
    [InlineData(
        "Gemfile.lock",
        """
            GEM
              specs:
                a (1.0-x86_64-linux)
                  b (>= 2)

            """,
        "pkg:gem/a@1.0"
    )]
    [InlineData(
        "composer.lock",
        """{"packages": [{"name": "v/a", "version": "v1.0.0"}], "packages-dev": []}""",
        "pkg:composer/v/a@v1.0.0"
    )]
    public void Each_lockfile_gives_a_valid_bill_however_it_was_saved(string name, string text, string urls)
    {
        var withCrLf = text.Replace("\n", "\r\n");
        _world.Write($"app/{name}", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(withCrLf)]);

        var bill = _world.Keel("sbom").Exits(0);

        Assert.Equal(urls.Split(' '), bill.Json().Rows("components", "purl"));
        Assert.True(IsValidCycloneDx(bill.Output));

        // A wrong type of component shows that the schema does reject something.
        Assert.False(IsValidCycloneDx(bill.Output.Replace("\"library\"", "\"other\"")));
    }

    [Theory]
    [InlineData("npm", "1.2.0-rc.2", "1.2.0-rc.10", "1.2.0-rc.9 1.2.0-rc.2", "1.2.0-rc.1 1.2.0-rc.10 1.2.0")]
    [InlineData("PyPI", "2.0", "2.10.1", "2.0.0 2.9 2.10.1rc1 2.10.1.dev3", "2.0rc1 2.10.1 2.10.1.post1 1!0.1")]
    [InlineData("Maven", "0", "2.15.0", "2.15.0-rc1 2.9 2.15-SNAPSHOT", "2.15 2.15.0.Final 2.15.0-sp1")]
    [InlineData("RubyGems", "7.0.0", "7.0.4.1", "7.0.4 7.0.4.1.rc1", "7.0.0.beta 7.0.4.1 7.0.10")]
    [InlineData("NuGet", "0", "4.3.1", "4.3.0.9 4.3.1-Preview", "4.3.1.0 4.3.10")]
    [InlineData("Packagist", "5.0.0", "5.4.2", "v5.4.2-RC1 5.0", "v5.4.2 5.4.2-p1 5.0.0-beta")]
    [InlineData("Go", "0", "0.17.0", "v0.0.0-20220715151400-c0bba94af5f8 v0.9.0", "v0.17.0")]
    public void Ranges_follow_each_ecosystems_order_and_name_the_fix(
        string ecosystem,
        string introduced,
        string fix,
        string affected,
        string spared
    )
    {
        var affectedVersions = affected.Split(' ');
        foreach (var version in affectedVersions.Concat(spared.Split(' ')))
        {
            var (name, text) = LockfileWithPackageA(ecosystem, version);
            _world.Write($"{version}/{name}", text);
        }

        var package = ecosystem == "Maven" ? "g:a" : "a";
        _world.Write("../db/a.json", Advisory("TEST-1", ecosystem, package, introduced, fix));

        var findings = _world.Audit("--osv-db", "../db")["findings"]!.AsArray();

        var reportedVersions = findings.Select(finding => finding!.TextAt("package.version"));
        Assert.Equal(affectedVersions.Order(), reportedVersions.Order());
        Assert.All(findings, finding => Assert.Contains($"to {fix} or later", finding!.TextAt("fix")));
    }

    [Fact]
    public void A_zip_works_aliases_count_once_and_a_withdrawn_record_not_at_all()
    {
        _world.Write("requirements.txt", "a==1.0\n");
        const string Alias = """ "aliases": ["CVE-1"], """;
        const string Critical = """ "severity": [{"score": "CVSS:3.1/AV:N/AC:L/PR:N/UI:N/S:U/C:H/I:H/A:H"}], """;
        const string Withdrawn = """ "withdrawn": "2024-01-01T00:00:00Z", """;
        _world.Write("../db/1.json", Advisory("GHSA-1", "PyPI", "a", "0", "2", Alias + Critical));
        _world.Write("../db/2.json", Advisory("ALSO-1", "PyPI", "a", "0", "2", Alias));
        _world.Write("../db/3.json", Advisory("GONE-1", "PyPI", "a", "0", "2", Withdrawn));
        _world.Write(
            "../db/4.yaml",
            """
            id: LAST-1
            affected:
            - package: {name: a, ecosystem: PyPI}
              ranges: [{type: ECOSYSTEM, events: [{introduced: '0'}, {last_affected: '1.0'}]}]

            """
        );
        ZipFile.CreateFromDirectory(_world.PathOf("../db"), _world.PathOf("../all.zip"));

        var report = _world.Audit("--deps", "--osv-db", "../all.zip");

        Assert.Equal(["GHSA-1 critical", "LAST-1 high"], report.Rows("findings", "rule severity"));

        _world.Keel("audit-ci", "--osv-db", "../all.zip").Exits(1);
        Sarif.AssertValid(_world.Text("keel.sarif"));

        _world.Commit();
        _world.Write("requirements.txt", "a==1.0\nb==1\n");

        Assert.Empty(_world.Audit("--osv-db", "../all.zip", "--since", "HEAD").Rows("findings", "rule"));
    }

    [Fact]
    public void The_service_is_asked_in_pages_and_only_with_the_flag()
    {
        const string FirstPage = """{"results": [{"next_page_token": "more"}]}""";
        const string SecondPage =
            """{"results": [{"vulns": [{"id": "TEST-1", "modified": "2024-01-01T00:00:00Z"}]}]}""";
        UseFakeOsvService();
        _world.Write("requirements.txt", "a==1.0\n");
        List<string> queries = [];
        _world.Model.Routes["/v1/querybatch"] = async http =>
        {
            var query = await new StreamReader(http.Request.Body).ReadToEndAsync();
            queries.Add(query);
            await http.Response.WriteAsync(queries.Count == 1 ? FirstPage : SecondPage);
        };
        _world.Model.Serve("/v1/vulns/TEST-1", Advisory("TEST-1", "PyPI", "a", "0", "1.1"));

        _world.Audit();

        Assert.Empty(queries);

        var report = _world.Audit("--deps");

        Assert.Equal(["TEST-1 requirements.txt 1"], report.Rows("findings", "rule path line"));
        Assert.Equal(
            """{"queries":[{"package":{"name":"a","ecosystem":"PyPI"},"version":"1.0","page_token":"more"}]}""",
            queries[1]
        );
    }

    [Fact]
    public void A_service_that_refuses_leaves_the_result_incomplete()
    {
        UseFakeOsvService();
        _world.Write("requirements.txt", "a==1.0\n");
        _world.Model.Routes["/v1/querybatch"] = http => Fail(403, "{}").Send!(http, []);

        var run = _world.Keel("audit", "--deps").Exits(1);

        Assert.Matches("(?s)status 403.*INCOMPLETE", run.Output);
    }

    [Fact]
    public void A_database_without_the_ecosystem_fails_the_scan()
    {
        UseFakeOsvService();
        _world.Write("requirements.txt", "a==1.0\n");
        _world.Write("../db/a.json", Advisory("TEST-1", "npm", "a", "0", "2"));

        var run = _world.Keel("audit-ci", "--osv-db", "../db").Exits(2);

        Assert.Contains("no advisory data for PyPI", run.Error);
        var invocation = Sarif.ParseRun(_world.Text("keel.sarif"))["invocations"]![0]!;
        Assert.False((bool)invocation["executionSuccessful"]!);
    }

    [Fact]
    public void A_broken_lockfile_is_named_and_the_others_are_still_listed()
    {
        _world.Write("requirements.txt", "a==1.0\n");
        _world.Write("Cargo.lock", "[[package]]\n<<<<<<< HEAD\n");

        var bill = _world.Keel("sbom").Exits(1);

        Assert.Contains("Cargo.lock:2", bill.Error);
        Assert.Equal(["a"], bill.Json().Rows("components", "name"));
    }

    /// <summary>An OSV record for one range of one package.</summary>
    /// <param name="otherMembers">More members of the record, each followed by a comma.</param>
    private static string Advisory(
        string id,
        string ecosystem,
        string package,
        string introduced,
        string fix,
        string otherMembers = ""
    ) =>
        $$"""
            {
              "id": "{{id}}",
              {{otherMembers}}
              "affected": [{
                "package": {"ecosystem": "{{ecosystem}}", "name": "{{package}}"},
                "ranges": [{"type": "ECOSYSTEM", "events": [{"introduced": "{{introduced}}"}, {"fixed": "{{fix}}"}]}]
              }]
            }
            """;

    private static (string Name, string Text) LockfileWithPackageA(string ecosystem, string version) =>
        ecosystem switch
        {
            "npm" => ("yarn.lock", $"a@*:\n  version \"{version}\"\n"),
            "PyPI" => ("requirements.txt", $"A=={version}\n"),
            "Maven" => ("gradle.lockfile", $"g:a:{version}=runtime\n"),
            "RubyGems" => ("Gemfile.lock", $"GEM\n    a ({version})\n"),
            "NuGet" => ("packages.config", $"<packages><package id='A' version='{version}'/></packages>"),
            "Go" => ("go.mod", $"require a {version}\n"),
            _ => ("composer.lock", $$"""{"packages": [{"name": "a", "version": "{{version}}"}]}"""),
        };

    private static bool IsValidCycloneDx(string text) =>
        CycloneDxSchema.Value.Evaluate(JsonElement.Parse(text)).IsValid;

    private static JsonSchema LoadCycloneDxSchema()
    {
        string[] referencedSchemas = ["spdx.SNAPSHOT.schema.json", "jsf-0.82.SNAPSHOT.schema.json"];
        foreach (var name in referencedSchemas)
        {
            SchemaRegistry.Global.Register(new Uri($"http://cyclonedx.org/schema/{name}"), LoadSchema(name));
        }

        return LoadSchema("bom-1.6.SNAPSHOT.schema.json");
    }

    private static JsonSchema LoadSchema(string name)
    {
        var path = Repository.PathOf($"tests/node_modules/@cyclonedx/cyclonedx-library/res/schema/{name}");
        return JsonSchema.FromText(File.ReadAllText(path));
    }

    private void UseFakeOsvService() => _world.WithFakeModel(settings: $"audit: {{osv_url: '{_world.Model.Url}'}}");
}
