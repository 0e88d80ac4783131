using System.Text;
using System.Text.RegularExpressions;
using Keel.Agent.Context;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Processes;
using Keel.Tools.Editing;
using Keel.Tools.Searching;
using Keel.Tools.Skills;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Tools;

public sealed class ParserTests
{
    [Fact]
    public void No_text_that_an_expression_matches_lacks_what_it_is_said_to_require() =>
        ForAll(
            Gen.Select(
                TextOf(
                    7,
                    "ab",
                    "ab",
                    "bk",
                    "c",
                    "A",
                    "|",
                    "(",
                    ")",
                    "(?:",
                    "(?i)",
                    "(?-i)",
                    "(?x)",
                    "(?!",
                    "(?#",
                    "*",
                    "+",
                    "?",
                    "{0,2}",
                    "{2}",
                    "{",
                    "[ab]",
                    "[]a]",
                    "[^",
                    "]",
                    "[a-c-[b]]",
                    ".",
                    "^",
                    " ",
                    "\\",
                    "\\.",
                    "\\w",
                    "\\b",
                    "\\x61",
                    "\\1",
                    "\\p{L}",
                    "é"
                ),
                TextOf(6, "a", "b", "ab", "AB", "c", "k", "\u212A", ".", " ", "]", "{", "é", "É").Array[20],
                Gen.Bool
            ),
            given =>
            {
                Regex regex;
                try
                {
                    regex = new Regex(given.Item1, given.Item3 ? RegexOptions.IgnoreCase : RegexOptions.None);
                }
                catch (ArgumentException)
                {
                    return;
                }

                var required = RequiredText.Of(regex);
                foreach (var text in given.Item2.Where(text => required is not null && regex.IsMatch(text)))
                {
                    Assert.True(
                        required!.IndexIn(text) >= 0
                            && !required.IsAbsentFrom(Encoding.UTF8.GetBytes(text))
                            && !required.IsAbsentFrom(Encoding.Unicode.GetBytes(text)),
                        text
                    );
                }
            },
            cases: 30_000
        );

    [Fact]
    public void Frontmatter_loses_neither_its_body_nor_a_sound_key_beside_broken_ones() =>
        ForAll(TextOf(12, "a: ", "b: ", "[x] ", "\n", "  ", "- ", ": ", "\"", "*", "{", "\t", "|", "#"), noise =>
        {
            var parsed = Frontmatter.Parse($"---\nname: sound\nother: {noise}\n---\nThe body.", "file");
            Assert.Equal(("sound", "The body."), (parsed.Text("name"), parsed.Body));
        });

    [Fact]
    public void A_patch_that_is_made_from_two_texts_turns_the_one_into_the_other() =>
        ForAll(Gen.Select(Pick(' ', '+', '-'), Pick("a", "b", "", "  c", "@@", "*** End Patch")).Array[1, 12], lines =>
        {
            var patch = Patch
                .Parse(
                    $"*** Begin Patch\n*** Update File: f\n@@\n{string.Concat(lines.Select(line => $"{line.Item1}{line.Item2}\n"))}*** End Patch"
                )
                .Single();
            Assert.Equal(Without('-'), patch.Locate(Without('+')).Single().NewText);

            string Without(char sign) =>
                string.Concat(lines.Where(line => line.Item1 != sign).Select(line => $"{line.Item2}\n"));
        });

    [Fact]
    public void Any_other_patch_applies_or_is_refused_with_advice() =>
        ForAll(
            TextOf(
                8,
                "*** Update File: f\n",
                "*** Move to: g\n",
                "@@\n",
                "@@ b\n",
                " a\n",
                "-b\n",
                "+c\n",
                "\n",
                "x\n",
                "*** End of File\n"
            ),
            text =>
                Assert.True(
                    Record.Exception(() =>
                        Patch.Parse($"*** Begin Patch\n{text}*** End Patch").ForEach(patch => patch.Locate("a\nb\n"))
                    )
                        is null
                            or ToolException
                )
        );

    [Fact]
    public void Nothing_in_an_argument_becomes_a_placeholder_or_a_command() =>
        ForAll(TextOf(6, "$0", "$ARGUMENTS", " !`x`", "${A}", "\\", "'", "\"", " ", "a"), typed =>
            Assert.Equal(
                [($"<{typed}>", false)],
                new SkillText(typed, [], new Dictionary<string, string> { ["A"] = "b" }).Fill("<$ARGUMENTS>")
            )
        );

    [Fact]
    public void Fenced_code_has_no_imports_and_no_comments() =>
        ForAll(TextOf(10, "@a.md", " ", "\n", "<!--", "-->", "~~~", "x"), code =>
        {
            var (text, imports) = InstructionText.Parse($"```\n{code}\n```\n@real");
            Assert.Equal(["real"], imports);
            Assert.Contains(code, text);
        });

    [Fact]
    public void Messages_are_the_same_however_the_bytes_arrive() =>
        ForAll(
            Gen.Select(TextOf(4, "a", "漢", "\r\n\r\n", "\0").Array[0, 4], Gen.Bool, Gen.Int[1, 9]),
            item =>
            {
                var bytes = item
                    .Item1.Select(text => Encoding.UTF8.GetBytes(JsonWriting.Quote(text)))
                    .SelectMany(body =>
                        item.Item2
                            ? [.. body, 0]
                            : (byte[])
                                [.. Encoding.ASCII.GetBytes($"Content-Length: {body.Length}\r\nX: y\r\n\r\n"), .. body]
                    );
                var read = Frames
                    .ReadAsync(new Trickle([.. bytes], item.Item3), item.Item2 ? Framing.Nul : Framing.Headers)
                    .ToBlockingEnumerable();
                Assert.Equal(item.Item1, read.Select(message => message.GetString()));
            },
            cases: 200
        );

    private sealed class Trickle(byte[] bytes, int size) : MemoryStream(bytes)
    {
        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            base.ReadAsync(buffer[..size], cancellationToken);
    }
}
