namespace Keel.UnitTests.Flow.Harness;

/// <summary>A language, and the boilerplate that turns one of its snippets into a complete file.</summary>
/// <param name="Name">The name of the folder that holds its cases.</param>
/// <param name="Template">The main file, with placeholders for a snippet's declarations and statements.</param>
internal sealed record SnippetLanguage(string Name, string MainPath, string Template)
{
    private static readonly SnippetLanguage[] All =
    [
        new(
            "CSharp",
            "Program.cs",
            """
            using System;
            using System.Collections.Generic;
            using System.IO;
            using System.Linq;
            using System.Text;
            using System.Threading.Tasks;

            class Program
            {
                DECLARATIONS

                public async Task Run()
                {
                    STATEMENTS
                }
            }
            """
        ),
        new(
            "Go",
            "main.go",
            """
            package main

            DECLARATIONS

            func main() {
                STATEMENTS
            }
            """
        ),
        new(
            "Java",
            "Main.java",
            """
            import java.io.*;
            import java.util.*;
            import java.util.concurrent.*;
            import java.util.function.*;
            import java.util.stream.*;

            class Main {
                DECLARATIONS

                void main() throws Exception {
                    STATEMENTS
                }
            }
            """
        ),
        new(
            "JavaScript",
            "main.js",
            """
            DECLARATIONS

            async function main() {
              STATEMENTS
            }

            main();
            """
        ),
        new(
            "Kotlin",
            "Main.kt",
            """
            DECLARATIONS

            suspend fun main() {
                STATEMENTS
            }
            """
        ),
        new(
            "Php",
            "main.php",
            """
            <?php
            DECLARATIONS

            function main()
            {
                STATEMENTS
            }

            main();
            """
        ),
        new(
            "Python",
            "main.py",
            """
            DECLARATIONS

            def main():
                STATEMENTS

            main()
            """
        ),
        new(
            "Ruby",
            "main.rb",
            """
            DECLARATIONS

            def main
              STATEMENTS
            end

            main
            """
        ),
    ];

    public static SnippetLanguage Named(string name) => All.Single(language => language.Name == name);

    public TwinFile MainFile(IReadOnlyList<string> declarations, IReadOnlyList<string> statements)
    {
        List<string> lines = [];
        foreach (var templateLine in Template.ReplaceLineEndings("\n").Split('\n'))
        {
            var content = templateLine.TrimStart();
            var indentation = templateLine[..^content.Length];
            var replacement = content switch
            {
                "DECLARATIONS" => declarations,
                "STATEMENTS" => statements,
                _ => [content],
            };
            lines.AddRange(replacement.Select(line => indentation + line));
        }

        return new TwinFile(MainPath, lines);
    }
}
