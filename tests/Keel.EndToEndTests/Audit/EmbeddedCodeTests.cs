namespace Keel.EndToEndTests.Audit;

/// <summary>Findings in pages, components and notebooks work like any other. The cases test what is found.</summary>
public sealed class EmbeddedCodeTests : IDisposable
{
    private const string Card = """
        <script setup>
        defineProps(["body"]);
        </script>
        <template><p v-html="body" /></template>
        """;

    private const string Page = "<p>é</p>\r\n<script>\r\n  document.write(location.hash);\r\n</script>\r\n";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_finding_has_its_position_in_the_page()
    {
        _world.Write("a.html", Page);

        var report = _world.Audit();

        Assert.Equal(["a.html 3 3 32"], report.Rows("findings", "path line column end_column"));
        Assert.Equal(1, (int)report["summary"]!["files"]!);
    }

    [Fact]
    public void A_rescan_follows_props_whichever_component_has_changed()
    {
        _world.Write("Card.vue", Card);
        _world.Write("Home.vue", HomePassing("'fixed'"));
        AssertRescanFinds();

        _world.Write("Home.vue", HomePassing("$route.query.text"));
        AssertRescanFinds("Card.vue 4");
        AssertRescanFinds("Card.vue 4");

        _world.Write("Card.vue", $"<!-- A card -->\n{Card}");
        AssertRescanFinds("Card.vue 5");

        _world.Write("Card.vue", Card.Replace("v-html", "v-text"));
        AssertRescanFinds();
    }

    [Fact]
    public void Merged_shards_give_the_report_of_a_whole_scan()
    {
        _world.Write("Card.vue", Card);
        _world.Write("Home.vue", HomePassing("$route.query.text"));
        _world.Write("a.html", Page);
        _world.Write("b.php", Page);
        _world.Keel("audit", "--shard", "1/2", "--out", "../1.json").Exits(0);
        _world.Keel("audit", "--shard", "2/2", "--out", "../2.json").Exits(0);

        var merged = _world.Keel("audit", "merge", "../1.json", "../2.json", "--json").Exits(0).Json();

        Assert.Equal(["Card.vue", "a.html", "b.php"], merged.Rows("findings", "path"));
        Assert.Equal(_world.Audit().ToJsonString(), merged.ToJsonString());
    }

    [Fact]
    public void A_notebook_shows_its_code_as_the_cell_has_it()
    {
        _world.Write("a.ipynb", NotebookOf("import yaml\n", "yaml.load(read(\"a\"))\n", "!chmod 777 data"));

        var findings = _world.Audit().Rows("findings", "line rule code");

        Assert.Equal(
            ["7 python.unsafe-yaml yaml.load(read(\"a\"))", "8 shell.world-writable !chmod 777 data"],
            findings
        );
    }

    [Fact]
    public void Secrets_are_found_and_masked_in_the_cells_and_outputs_of_a_notebook()
    {
        const string Password = "vN4r8Qx2Lm7Tz9Kd";
        var notebook = NotebookOf($"db_password = \"{Password}\"\n", "yaml.load(text)");
        _world.Write("a.ipynb", notebook.Replace("\"outputs\": []", $"\"outputs\": [\"{AuditWorld.Token}\"]"));

        var report = _world.Audit();

        Assert.Equal(["6", "7", "9"], report.Rows("findings", "line").Order());
        Assert.DoesNotContain(Password, report.ToJsonString());
        Assert.DoesNotContain(AuditWorld.Token, report.ToJsonString());
    }

    [Fact]
    public void A_comment_accepts_a_finding_in_a_cell_or_in_markup()
    {
        _world.Write("a.ipynb", NotebookOf("# keel:ignore python.unsafe-yaml our own file\n", "yaml.load(text)"));
        _world.Write("b.svelte", "<!-- keel:ignore xss a demo -->\n{@html location.hash}\n");

        var accepted = _world.Audit()["suppressed"]!.AsArray();

        Assert.Equal(["a demo", "our own file"], accepted.Select(item => $"{item!["suppression"]!["reason"]}").Order());
    }

    [Fact]
    public void A_rewrite_keeps_a_notebook_valid()
    {
        _world.Write("a.ipynb", NotebookOf("data = yaml.load(read(\"a\"))\n", "!rm -rf \"$OUT\"/*"));

        _world.Keel("audit", "--fix").Exits(0);

        Assert.Equal(
            NotebookOf("data = yaml.safe_load(read(\"a\"))\n", "!rm -rf \"${OUT:?}\"/*"),
            _world.Text("a.ipynb")
        );
    }

    [Fact]
    public void An_edit_that_puts_a_flaw_into_a_component_is_blocked()
    {
        _world.WithFakeModel(settings: "audit: {on_edit: block}");

        _world.Calls(
            Write("Flawed.vue", """<template><p v-html="$route.query.text" /></template>"""),
            Write("Sound.vue", """<template><p v-text="$route.query.text" /></template>""")
        );

        Assert.False(_world.Has("Flawed.vue"));
        Assert.True(_world.Has("Sound.vue"));
    }

    [Theory]
    [InlineData(
        "a.vue",
        "<template lang=\"pug\">p</template>",
        "part of the file is in a language that Keel cannot read"
    )]
    [InlineData("a.html", "<script>let = = ;</script>", "a syntax error hides part of the file")]
    [InlineData("a.ipynb", "{ \"cells\": [", "a syntax error hides part of the file")]
    public void What_could_not_be_read_is_reported_also_from_the_cache(string path, string text, string cause)
    {
        _world.Write(path, text);

        Assert.Equal([$"{path} {cause}"], _world.Audit().Rows("skipped", "path cause"));
        Assert.Equal([$"{path} {cause}"], _world.Audit().Rows("skipped", "path cause"));
    }

    private static string HomePassing(string expression) =>
        $"""
            <script setup>import Card from "./Card.vue";</script>
            <template><Card :body="{expression}" /></template>
            """;

    /// <summary>A notebook with one cell, which starts on line 6.</summary>
    private static string NotebookOf(params string[] lines)
    {
        var strings = lines.Select(line => $"\"{line.Replace("\"", "\\\"").Replace("\n", "\\n")}\"");
        return $$"""
            {
             "cells": [
              {
               "cell_type": "code",
               "source": [
                {{string.Join(",\n    ", strings)}}
               ],
               "outputs": []
              }
             ]
            }
            """;
    }

    private void AssertRescanFinds(params string[] places)
    {
        var cached = _world.Audit();

        Assert.Equal(places, cached.Rows("findings", "path line"));
        Assert.Equal(_world.Audit("--no-cache").ToJsonString(), cached.ToJsonString());
    }
}
