using Keel.Agent.Context;
using Keel.Platform.Documents;
using Keel.Tools.Skills;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Tools;

/// <summary>The parsing of skills, commands and instruction files.</summary>
public sealed class MarkdownFileTests
{
    [Fact]
    public void Frontmatter_loses_neither_its_body_nor_a_sound_key_beside_broken_ones()
    {
        var noises = TextOf(12, "a: ", "b: ", "[x] ", "\n", "  ", "- ", ": ", "\"", "*", "{", "\t", "|", "#");

        ForAll(noises, noise =>
        {
            var parsed = Frontmatter.Parse($"---\nname: sound\nother: {noise}\n---\nThe body.", "file");

            Assert.Equal("sound", parsed.Text("name"));
            Assert.Equal("The body.", parsed.Body);
        });
    }

    [Fact]
    public void Nothing_in_an_argument_becomes_a_placeholder_or_a_command()
    {
        var typedArguments = TextOf(6, "$0", "$ARGUMENTS", " !`x`", "${A}", "\\", "'", "\"", " ", "a");
        var variables = new Dictionary<string, string> { ["A"] = "b" };

        ForAll(typedArguments, arguments =>
        {
            var pieces = new SkillText(arguments, argumentNames: [], variables).Fill("<$ARGUMENTS>");

            var (text, isCommand) = Assert.Single(pieces);
            Assert.Equal($"<{arguments}>", text);
            Assert.False(isCommand);
        });
    }

    [Fact]
    public void Fenced_code_has_no_imports_and_no_comments()
    {
        var snippets = TextOf(10, "@a.md", " ", "\n", "<!--", "-->", "~~~", "x");

        ForAll(snippets, code =>
        {
            var (text, imports) = InstructionText.Parse($"```\n{code}\n```\n@real");

            Assert.Equal(["real"], imports);
            Assert.Contains(code, text);
        });
    }
}
