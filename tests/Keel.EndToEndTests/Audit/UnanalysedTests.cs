namespace Keel.EndToEndTests.Audit;

/// <summary>Every report names the source files whose data flow was not analysed.</summary>
public sealed class UnanalysedTests : IDisposable
{
    private static readonly string[] Expected =
    [
        "A.scala scala text",
        "B.scala scala text",
        "bin/report perl text",
        "main.rs rust patterns",
        "plot.ipynb r text",
    ];

    private readonly World _world = new();

    public UnanalysedTests()
    {
        _world.Write("A.scala", "object A\n");
        _world.Write("B.scala", "object B\n");
        _world.Write("bin/report", "#!/usr/bin/perl -w\n");
        _world.Write("main.rs", "fn main() {}\n");
        _world.Write("plot.ipynb", """{ "cells": [], "metadata": { "kernelspec": { "language": "R" } } }""");
        _world.Write("app.py", "print(1)\n");
        _world.Write("notes.txt", "No code.\n");
    }

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("text")]
    [InlineData("markdown")]
    [InlineData("html")]
    [InlineData("sarif")]
    public void A_report_counts_them_by_language(string format)
    {
        var report = _world.Keel("audit", "--format", format).Exits(0).Output;

        Assert.Contains("Not analysed, except for secrets: 4 files (2 scala, 1 perl, 1 r)", report);
        Assert.Contains("Checked with patterns, but without data flow: 1 file (1 rust)", report);
    }

    [Fact]
    public void The_json_report_lists_them_also_from_the_cache()
    {
        Assert.Equal(Expected, _world.Audit().Rows("unanalysed", "path language checked"));
        Assert.Equal(Expected, _world.Audit().Rows("unanalysed", "path language checked"));
    }

    [Fact]
    public void Merged_shards_list_them_all()
    {
        _world.Keel("audit", "--shard", "1/2", "--out", "../1.json").Exits(0);
        _world.Keel("audit", "--shard", "2/2", "--out", "../2.json").Exits(0);

        var merged = _world.Keel("audit", "merge", "../1.json", "../2.json", "--json").Exits(0).Json();

        Assert.Equal(Expected, merged.Rows("unanalysed", "path language checked"));
    }
}
