namespace Keel.EndToEndTests.Audit;

/// <summary>Workflows and Terraform, where a finding in one file depends on the others.</summary>
public sealed class LinkedConfigurationTests : IDisposable
{
    private const string Database = """
        resource "aws_db_instance" "main" {
          storage_encrypted   = true
          publicly_accessible = var.is_public
          backup_retention_period = 7
          enabled_cloudwatch_logs_exports = ["audit"]
        }

        """;

    private const string Action = """
        inputs:
          name:
            required: true
        runs:
          using: composite
          steps:
            - run: echo "${{ inputs.name }}"

        """;

    private const string ActionPath = ".github/actions/greet/action.yml";
    private const string WorkflowPath = ".github/workflows/greet.yml";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_rescan_follows_a_change_in_another_file()
    {
        WriteProject(isFlawed: false);
        AssertRescanGives("low actions.expression-in-script");

        WriteProject(isFlawed: true);
        AssertRescanGives("critical actions.script-injection", "high terraform.public-database");

        WriteProject(isFlawed: false);
        AssertRescanGives("low actions.expression-in-script");
    }

    [Fact]
    public void Since_reports_what_a_change_exposes_in_an_unchanged_file()
    {
        WriteProject(isFlawed: false);
        _world.Commit();
        WriteProject(isFlawed: true);

        var findings = _world.Audit("--since", "HEAD")["findings"]!.AsArray();

        Assert.Equal([ActionPath, "main.tf"], findings.Select(finding => $"{finding!["path"]}"));
        Assert.Equal(
            [$"{WorkflowPath} 7", $"{WorkflowPath} 7", $"{ActionPath} 7"],
            findings[0]!.Rows("flow", "path line")
        );
        Assert.Equal(["terraform.tfvars 1", "main.tf 3"], findings[1]!.Rows("flow", "path line"));
    }

    [Fact]
    public void Merged_shards_equal_the_whole_scan()
    {
        WriteProject(isFlawed: true);
        _world.Keel("audit", "--shard", "1/2", "--out", "../1.json").Exits(0);
        _world.Keel("audit", "--shard", "2/2", "--out", "../2.json").Exits(0);

        var merged = _world.Keel("audit", "merge", "../1.json", "../2.json", "--format", "json").Exits(0).Json();

        Assert.Equal(_world.Audit().ToJsonString(), merged.ToJsonString());
    }

    [Fact]
    public void A_comment_accepts_an_expression_in_a_file_with_CRLF()
    {
        const string Workflow = """
            on: issues
            jobs:
              reply:
                steps:
                  - run: |
                      # keel:ignore actions.script-injection only staff can open issues
                      echo "${{ github.event.issue.title }}"
                      echo "${{ github.event.issue.body }}"
            """;
        _world.Write(WorkflowPath, Workflow.ReplaceLineEndings("\r\n"));

        var report = _world.Audit();

        Assert.Equal(["8 17"], report.Rows("findings", "line column"));
        Assert.Equal(["7"], report.Rows("suppressed", "line"));
    }

    [Theory]
    [InlineData("pull_request_target", "critical")]
    [InlineData("pull_request", "medium")]
    [InlineData("push", "low")]
    public void The_event_decides_the_severity(string trigger, string severity)
    {
        _world.Write(WorkflowPath, $"on: {trigger}\n" + "jobs: {a: {steps: [{run: 'echo ${{ github.head_ref }}'}]}}");

        Assert.Equal([severity], _world.Audit().Rows("findings", "severity"));
    }

    [Fact]
    public void What_multiplies_without_end_is_reported_as_partly_analysed()
    {
        var doubling = Enumerable.Range(1, 40).Select(n => $"  a{n} = concat(local.a{n - 1}, local.a{n - 1})\n");
        _world.Write("main.tf", $"locals {{\n  a0 = [1]\n{string.Concat(doubling)}}}\n");
        var selfCalls = string.Concat(Enumerable.Repeat("    - uses: ./loop\n", 10));
        _world.Write("loop/action.yml", $"runs:\n  steps:\n{selfCalls}");

        var report = _world.Audit();

        Assert.Equal(
            [
                "loop/action.yml a budget ran out: steps of a workflow",
                "main.tf a budget ran out: values of a Terraform module",
            ],
            report.Rows("skipped", "path cause")
        );
    }

    private void WriteProject(bool isFlawed)
    {
        var name = isFlawed ? "${{ github.event.issue.title }}" : "world";
        _world.Write(ActionPath, Action);
        _world.Write(
            WorkflowPath,
            $"""
            on: issues
            jobs:
              greet:
                steps:
                  - uses: ./.github/actions/greet
                    with:
                      name: {name}
            """
        );
        _world.Write("main.tf", Database);
        _world.Write("terraform.tfvars", isFlawed ? "is_public = true\n" : "is_public = false\n");
    }

    private void AssertRescanGives(params string[] findings)
    {
        var cached = _world.Audit();
        var uncached = _world.Audit("--no-cache");

        Assert.Equal(findings, cached.Rows("findings", "severity rule"));
        Assert.Equal(uncached.ToJsonString(), cached.ToJsonString());
    }
}
