namespace Keel.EndToEndTests.Audit;

/// <summary>Kotlin and Java files are solved as one program, with the cache as without it.</summary>
public sealed class KotlinTests : IDisposable
{
    private const string KotlinHandler = """
        package shop

        import jakarta.servlet.http.HttpServletRequest
        import java.sql.Statement

        fun search(request: HttpServletRequest, statement: Statement) {
            statement.execute("select * from orders where ${Filter(request.queryString).text}")
        }

        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_rescan_sees_what_an_edit_of_Kotlin_does_to_Java()
    {
        _world.Write("Texts.kt", "package shop\n\nfun tidy(text: String) = text.toInt()\n");
        _world.Write(
            "Orders.java",
            """
            package shop;

            class Orders {
                void show(HttpServletRequest request, Statement statement) throws Exception {
                    statement.executeQuery("select * from orders where id = " + TextsKt.tidy(request.getHeader("Id")));
                }
            }

            """
        );
        AssertRescanFlags();

        ReplaceInFile("Texts.kt", "toInt()", "trim()");
        AssertRescanFlags("Orders.java");
    }

    [Fact]
    public void A_rescan_sees_what_an_edit_of_Java_does_to_Kotlin()
    {
        _world.Write("Search.kt", KotlinHandler);
        _world.Write(
            "Filter.java",
            """
            package shop;

            class Filter {
                final String text;

                Filter(String text) {
                    this.text = text;
                }
                // The getter goes here.
            }

            """
        );
        AssertRescanFlags("Search.kt");

        // The Kotlin file now calls this method, although it never names it.
        ReplaceInFile("Filter.java", "// The getter goes here.", "String getText() { return \"paid\"; }");
        AssertRescanFlags();

        ReplaceInFile("Filter.java", "\"paid\"", "text");
        AssertRescanFlags("Search.kt");
    }

    [Theory]
    [InlineData("java")]
    [InlineData("kotlin")]
    public void A_model_for_either_language_applies_to_Kotlin(string language)
    {
        _world.Write(
            "../rules/own.yaml",
            $$"""
            version: 1
            language: {{language}}
            models:
              - match: Inbox.getSubject
                source: remote
            """
        );
        _world.Write(
            "Mail.kt",
            """
            fun store(inbox: Inbox) {
                java.io.FileWriter(inbox.subject)
            }

            """
        );

        var report = _world.Audit("--rules", "../rules");

        Assert.Equal(["Mail.kt 2 path-traversal traced"], report.Rows("findings", "path line rule confidence"));
    }

    private void ReplaceInFile(string path, string oldText, string newText) =>
        _world.Write(path, _world.Text(path).Replace(oldText, newText));

    /// <summary>Scans with the cache and without it. Both must give one report, with findings in these files.</summary>
    private void AssertRescanFlags(params string[] flawedFiles)
    {
        var cached = _world.Audit();
        var uncached = _world.Audit("--no-cache");

        Assert.Equal(flawedFiles, cached.Rows("findings", "path").Order());
        Assert.Equal(uncached.ToJsonString(), cached.ToJsonString());
    }
}
