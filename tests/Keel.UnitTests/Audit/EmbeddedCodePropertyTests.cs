using Keel.Audit;
using Keel.Audit.Discovery;
using Keel.Audit.Embedded;
using Keel.Audit.Embedded.Notebooks;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Audit;

/// <summary>Properties of the code that is extracted from pages, components and notebooks.</summary>
public sealed class EmbeddedCodePropertyTests
{
    private const string Marker = "marker";

    [Theory]
    [InlineData("a.html")]
    [InlineData("a.blade.php")]
    [InlineData("a.jsp")]
    [InlineData("a.vue")]
    [InlineData("a.svelte")]
    [InlineData("a.astro")]
    public void Any_markup_gives_code_that_leads_back_into_it(string path)
    {
        string[] common = ["a", " ", "\n", "\"", "'", "=", "{", "}", "(", ">", "/>", "😀", "&amp;", "<!--", "---\n"];
        string[] tags = ["<script>", "<script setup>", "</script>", "<template>", "<a ", "<A ", "</a>"];
        string[] attributes = [" onclick=\"f()\"", " v-for=\"a in b\"", " :a", " v-html", " {a}", " a={a}", " #a"];
        string[] server = ["{{", "}}", "<%", "%>", "<?", "?>", "@if(", "${"];
        string[] svelte = ["{#each a as b}", "{#await a then}", "{:else}", "{/if}", "{#snippet}", "{@html a}"];
        string[] code = ["export default {", "export let a", "$: a", "const a = defineProps()", "= $props()"];
        var texts = TextOf(16, [.. common, .. tags, .. attributes, .. server, .. svelte, .. code]);

        ForAll(texts, text => CheckSites(new SourceFile(path, text)), cases: 500);
    }

    [Fact]
    public void Any_text_of_a_notebook_gives_code_that_leads_back_into_it()
    {
        string[] json = ["[", "]", "{", "}", ",", "1", "\"", "\\", "\"\\ud800\":", "\"source\":", "\"cell_type\":"];
        string[] cells = ["{\"cell_type\":\"code\",\"source\":[", "\"!a {b}\\n\"", "\"%%bash\\n\"", "\"é\"", "]},"];
        var texts = TextOf(10, [.. json, .. cells, .. cells]);

        ForAll(texts, text => CheckSites(new SourceFile("a.ipynb", $"{{\"cells\":[{text}")));
    }

    [Fact]
    public void A_name_in_a_cell_is_located_whatever_is_escaped_before_it()
    {
        var texts = TextOf(8, "a", "é", "😀", "\"", "\\", "\t", "\n", "\r\n", "\n!ls {a}\n", "\n%time ");

        ForAll(texts, before =>
        {
            var source = JsonStrings.Encode($"{before}\n\n{Marker}");
            var text = $$"""{ "é": "😀", "cells": [{ "cell_type": "code", "source": "{{source}}" }] }""";
            var python = EmbeddedCode.Extract(new SourceFile("a.ipynb", text))[0];
            var start = python.File.Text.IndexOf(Marker, StringComparison.Ordinal);

            var site = python.Locate(new Site(python.File.Path, start, start + Marker.Length));

            Assert.Equal(Marker, text[site.Start..site.End]);
        });
    }

    private static void CheckSites(SourceFile host)
    {
        foreach (var code in EmbeddedCode.Extract(host))
        {
            for (var position = 0; position < code.File.Text.Length; position++)
            {
                var site = code.Locate(new Site(code.File.Path, position, position + 1));

                Assert.Equal(host.Path, site.Path);
                Assert.InRange(site.Start, 0, site.End);
                Assert.InRange(site.End, site.Start, host.Text.Length);
            }
        }
    }
}
