using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Audit;

public sealed class DependencyTests : IDisposable
{
    private static readonly Lazy<JsonSchema> CycloneDx = new(() =>
    {
        var folder = Repository.PathOf("tests/node_modules/@cyclonedx/cyclonedx-library/res/schema");
        foreach (var name in (string[])["spdx.SNAPSHOT.schema.json", "jsf-0.82.SNAPSHOT.schema.json"])
        {
            SchemaRegistry.Global.Register(
                new Uri($"http://cyclonedx.org/schema/{name}"),
                JsonSchema.FromText(File.ReadAllText(Path.Join(folder, name)))
            );
        }

        return JsonSchema.FromText(File.ReadAllText(Path.Join(folder, "bom-1.6.SNAPSHOT.schema.json")));
    });

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData(
        "package-lock.json",
        """{"packages": {"": {}, "node_modules/a/node_modules/@s/b": {"version": "1.0.0", "dev": true}, "node_modules/alias": {"name": "c", "version": "2.0.0"}}}""",
        "pkg:npm/%40s/b@1.0.0 pkg:npm/c@2.0.0"
    )]
    [InlineData(
        "package-lock.json",
        """{"dependencies": {"a": {"version": "npm:b@1.0.0", "dependencies": {"c": {"version": "file:c"}}}}}""",
        "pkg:npm/b@1.0.0 pkg:npm/c"
    )]
    [InlineData(
        "pnpm-lock.yaml",
        "packages:\n  /a/1.0.0_b@2.0.0: {dev: true}\n  '@s/c@3.0.0(a@1.0.0)': {}\n",
        "pkg:npm/%40s/c@3.0.0 pkg:npm/a@1.0.0"
    )]
    [InlineData(
        "yarn.lock",
        "__metadata:\n  version: 8\n\"@s/a@npm:^1\":\n  version: 1.2.0\nb@^2, b@^2.1:\n  version \"2.1.0\"\n",
        "pkg:npm/%40s/a@1.2.0 pkg:npm/b@2.1.0"
    )]
    [InlineData(
        "requirements.txt",
        "Foo_Bar[x]==1.0 \\\n  --hash=sha256:1 # why\n-e .\nloose>=2\n",
        "pkg:pypi/foo-bar@1.0 pkg:pypi/loose"
    )]
    [InlineData(
        "Pipfile.lock",
        """{"_meta": {"hash": {}}, "default": {"a": {"version": "==1.0"}}}""",
        "pkg:pypi/a@1.0"
    )]
    [InlineData(
        "poetry.lock",
        "[[package]]\nname = \"a\"\nversion = \"1.0\"\n[package.extras]\nname = [\"b\"]\n",
        "pkg:pypi/a@1.0"
    )]
    [InlineData(
        "uv.lock",
        "[[package]]\nname = \"me\"\nversion = \"0.1\"\nsource = { virtual = \".\" }\n[[package]]\nname = \"a\"\nversion = \"1.0\"\n",
        "pkg:pypi/a@1.0"
    )]
    [InlineData(
        "Cargo.lock",
        "[[package]]\nname = \"a\"\nversion = \"1.0.0+x\"\nsource = \"registry\"\n",
        "pkg:cargo/a@1.0.0%2Bx"
    )]
    [InlineData(
        "packages.lock.json",
        """{"dependencies": {"net10.0": {"A.B": {"resolved": "1.2.3"}, "mine": {"type": "Project"}}}}""",
        "pkg:nuget/A.B@1.2.3"
    )]
    [InlineData(
        "go.mod",
        "module m\ngo 1.22\nrequire (\n\tx.org/a v1.0.0 // indirect\n\tx.org/b v1.0.0\n)\nreplace x.org/b => y.org/b v2.0.0\n",
        "pkg:golang/x.org/a@v1.0.0 pkg:golang/y.org/b@v2.0.0"
    )]
    [InlineData(
        "pom.xml",
        "<project><properties><v>1.0</v></properties><dependencies><dependency><groupId>g</groupId><artifactId>a</artifactId><version>${v}</version></dependency></dependencies></project>",
        "pkg:maven/g/a@1.0"
    )]
    [InlineData("gradle.lockfile", "# a:b:c\ng:a:1.0=runtime\nempty=\n", "pkg:maven/g/a@1.0")]
    [InlineData("Gemfile.lock", "GEM\n  specs:\n    a (1.0-x86_64-linux)\n      b (>= 2)\n", "pkg:gem/a@1.0")]
    [InlineData(
        "composer.lock",
        """{"packages": [{"name": "v/a", "version": "v1.0.0"}], "packages-dev": []}""",
        "pkg:composer/v/a@v1.0.0"
    )]
    public void Each_lockfile_gives_a_valid_bill_however_it_was_saved(string name, string text, string urls)
    {
        _world.Write($"app/{name}", System.Text.Encoding.Unicode.GetBytes($"\uFEFF{text.Replace("\n", "\r\n")}"));
        var bill = _world.Keel("sbom").Exits(0);

        Assert.Equal(urls, string.Join(' ', bill.Json().Rows("components", "purl")));
        Assert.True(CycloneDx.Value.Evaluate(JsonElement.Parse(bill.Output)).IsValid);
        Assert.False(
            CycloneDx.Value.Evaluate(JsonElement.Parse(bill.Output.Replace("\"library\"", "\"other\""))).IsValid
        );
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
        string from,
        string fix,
        string affected,
        string spared
    )
    {
        foreach (var version in $"{affected} {spared}".Split(' '))
        {
            var (name, text) = ecosystem switch
            {
                "npm" => ("yarn.lock", $"a@*:\n  version \"{version}\"\n"),
                "PyPI" => ("requirements.txt", $"A=={version}\n"),
                "Maven" => ("gradle.lockfile", $"g:a:{version}=runtime\n"),
                "RubyGems" => ("Gemfile.lock", $"GEM\n    a ({version})\n"),
                "NuGet" => ("packages.config", $"<packages><package id='A' version='{version}'/></packages>"),
                "Go" => ("go.mod", $"require a {version}\n"),
                _ => ("composer.lock", $$"""{"packages": [{"name": "a", "version": "{{version}}"}]}"""),
            };
            _world.Write($"{version}/{name}", text);
        }

        _world.Write("../db/a.json", Record("TEST-1", ecosystem, ecosystem == "Maven" ? "g:a" : "a", from, fix));
        var findings = _world.Audit("--osv-db", "../db")["findings"]!.AsArray();

        Assert.Equal(
            affected.Split(' ').Order(),
            findings.Select(finding => (string)finding!["package"]!["version"]!).Order()
        );
        Assert.All(findings, finding => Assert.Contains($"to {fix} or later", (string?)finding!["fix"]));
    }

    [Fact]
    public void A_zip_works_aliases_count_once_and_a_withdrawn_record_not_at_all()
    {
        _world.Write("requirements.txt", "a==1.0\n");
        _world.Write(
            "../db/1.json",
            Record(
                "GHSA-1",
                "PyPI",
                "a",
                "0",
                "2",
                """ "aliases": ["CVE-1"], "severity": [{"score": "CVSS:3.1/AV:N/AC:L/PR:N/UI:N/S:U/C:H/I:H/A:H"}], """
            )
        );
        _world.Write("../db/2.json", Record("ALSO-1", "PyPI", "a", "0", "2", """ "aliases": ["CVE-1"], """));
        _world.Write(
            "../db/3.json",
            Record("GONE-1", "PyPI", "a", "0", "2", """ "withdrawn": "2024-01-01T00:00:00Z", """)
        );
        _world.Write(
            "../db/4.yaml",
            "id: LAST-1\naffected:\n- package: {name: a, ecosystem: PyPI}\n  ranges: [{type: ECOSYSTEM, events: [{introduced: '0'}, {last_affected: '1.0'}]}]\n"
        );
        ZipFile.CreateFromDirectory(_world.PathOf("../db"), _world.PathOf("../all.zip"));

        Assert.Equal(
            ["GHSA-1 critical", "LAST-1 high"],
            _world.Audit("--deps", "--osv-db", "../all.zip").Rows("findings", "rule severity")
        );
        _world.Keel("audit-ci", "--osv-db", "../all.zip").Exits(1);
        Sarif.AssertValid(_world.Text("keel.sarif"));

        _world.Commit();
        _world.Write("requirements.txt", "a==1.0\nb==1\n");
        Assert.Empty(_world.Audit("--osv-db", "../all.zip", "--since", "HEAD").Rows("findings", "rule"));
    }

    [Fact]
    public void The_service_is_asked_in_pages_and_only_with_the_flag()
    {
        List<string> asked = [];
        _world.Using(settings: $"audit: {{osv_url: '{_world.Model.Url}'}}").Write("requirements.txt", "a==1.0\n");
        _world.Model.Routes["/v1/querybatch"] = async http =>
        {
            asked.Add(await new StreamReader(http.Request.Body).ReadToEndAsync());
            await http.Response.WriteAsync(
                asked.Count == 1
                    ? """{"results": [{"next_page_token": "more"}]}"""
                    : """{"results": [{"vulns": [{"id": "TEST-1", "modified": "2024-01-01T00:00:00Z"}]}]}"""
            );
        };
        _world.Model.Serve("/v1/vulns/TEST-1", Record("TEST-1", "PyPI", "a", "0", "1.1"));
        _world.Audit();
        Assert.Empty(asked);

        Assert.Equal(["TEST-1 requirements.txt 1"], _world.Audit("--deps").Rows("findings", "rule path line"));
        Assert.Equal(
            """{"queries":[{"package":{"name":"a","ecosystem":"PyPI"},"version":"1.0","page_token":"more"}]}""",
            asked[1]
        );
    }

    [Fact]
    public void Without_advisory_data_or_with_a_broken_lockfile_the_result_is_never_clean()
    {
        _world.Using(settings: $"audit: {{osv_url: '{_world.Model.Url}'}}").Write("requirements.txt", "a==1.0\n");
        _world.Model.Routes["/v1/querybatch"] = http => Fail(403, "{}").Send!(http, []);
        _world.Write("../db/a.json", Record("TEST-1", "npm", "a", "0", "2"));

        Assert.Matches("(?s)status 403.*INCOMPLETE", _world.Keel("audit", "--deps").Exits(1).Output);
        Assert.Contains("no advisory data for PyPI", _world.Keel("audit-ci", "--osv-db", "../db").Exits(2).Error);
        Assert.False(
            (bool)JsonNode.Parse(_world.Text("keel.sarif"))!["runs"]![0]!["invocations"]![0]!["executionSuccessful"]!
        );

        _world.Write("Cargo.lock", "[[package]]\n<<<<<<< HEAD\n");
        var bill = _world.Keel("sbom").Exits(1);
        Assert.Contains("Cargo.lock:2", bill.Error);
        Assert.Equal(["a"], bill.Json().Rows("components", "name"));
    }

    private static string Record(string id, string ecosystem, string name, string from, string fix, string more = "") =>
        $$"""{"id": "{{id}}", {{more}} "affected": [{"package": {"ecosystem": "{{ecosystem}}", "name": "{{name}}"}, "ranges": [{"type": "ECOSYSTEM", "events": [{"introduced": "{{from}}"}, {"fixed": "{{fix}}"}]}]}]}""";
}
