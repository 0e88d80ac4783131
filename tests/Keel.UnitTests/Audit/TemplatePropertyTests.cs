using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Templates.Html;

namespace Keel.UnitTests.Audit;

/// <summary>
/// Holds the front ends of templates, and the tracker of HTML, to their promises on seeded random text.
/// </summary>
public sealed class TemplatePropertyTests
{
    private const int Samples = 300;
    private const int MaxPieces = 12;

    /// <summary>For each engine, a tag that prints a value, and then other constructs that are complete.</summary>
    private static readonly Dictionary<Engine, string[]> Constructs = new()
    {
        [Engine.Jinja] =
        [
            "{{ a.b|f(1, '}}') }}",
            "{% if a %}x{% else %}y{% endif %}",
            "{# {{ a }} #}",
            "{% set a = [1] %}",
        ],
        [Engine.Django] = ["{{ a.0|f:'x' }}", "{% for a, b in c %}x{% empty %}{% endfor %}", "{% url 'a' as b %}"],
        [Engine.Twig] = ["{{ a ? b : c ~ 'd' }}", "{% block a %}x{% endblock %}", "{% include 'a' with {b: c} only %}"],
        [Engine.Handlebars] =
        [
            "{{f (g ../a) b='c'}}",
            "{{#each a as |b|}}x{{else}}{{/each}}",
            "{{!-- }} --}}",
            "{{> a}}",
        ],
        [Engine.Go] =
        [
            "{{- f .A $.B | g}}",
            "{{range $i, $a := .}}x{{else}}{{end}}",
            "{{/* }} */}}",
            "{{template \"a\" .}}",
        ],
        [Engine.Thymeleaf] =
        [
            "<p th:text=\"|a ${b[0]}|\"></p>",
            "<i th:each=\"a : ${b}\" th:with=\"c=*{d}\"></i>",
            "<br>",
        ],
        [Engine.Erb] = ["<%= a if b -%>", "<% a.each do |b| %>x<% end %>", "<%# a %>", "<%= f do %>x<% end %>"],
        [Engine.Ejs] = ["<%- a; %>", "<% if (a) { %>x<% } else { %>y<% } %>", "<%# a %>", "<% include a/b %>"],
        [Engine.Pug] = ["\np #{a}\n", "\nif a\n  p x\nelse\n  p y\n", "\nmixin a(b)\n  p\n+a(1)\n", "\n//\n  #{a}\n"],
        [Engine.Blade] =
        [
            "{{ $a }}",
            " @if (f(')')) x @else y @endif ",
            "{{-- {{ $a }} --}}",
            " @php $a = 1; @endphp ",
        ],
        [Engine.Razor] =
        [
            " @a.F(\")\")[0] ",
            " @if (a) { <p>it's</p> } else { <br> } ",
            "@* @a *@",
            " @{ var a = '}'; } ",
        ],
        [Engine.Jsp] =
        [
            "${fn:trim(a['}'])}",
            "<% if (a) { %>x<% } %>",
            "<c:if test=\"${empty a}\">x</c:if>",
            "<%-- ${a} --%>",
        ],
    };

    public static TheoryData<string> Engines => [.. Enum.GetNames<Engine>()];

    [Theory]
    [MemberData(nameof(Engines))]
    public void Complete_constructs_are_read_whole_and_each_print_is_found_where_it_stands(string engineName)
    {
        var engine = Enum.Parse<Engine>(engineName);
        var printed = Constructs[engine][0];
        var random = new Random(1);
        for (var sample = 0; sample < Samples; sample++)
        {
            var pieces = random.GetItems(Constructs[engine], random.Next(MaxPieces));
            var text = string.Concat(pieces);

            var template = Lower(engine, text);

            var prints = template.Directives.OfType<PrintDirective>().ToList();
            Assert.False(template.Unit.IsPartial, text);
            Assert.Equal(pieces.Count(piece => piece == printed), prints.Count);
            Assert.All(prints, print => Assert.Contains(text[print.At.Start..print.At.End], printed));
        }
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void Damaged_text_throws_nothing_and_gives_no_place_outside_it(string engineName)
    {
        var engine = Enum.Parse<Engine>(engineName);
        var random = new Random(2);
        for (var sample = 0; sample < Samples; sample++)
        {
            var pieces = random.GetItems(Constructs[engine], random.Next(MaxPieces));
            var text = string.Concat(pieces.Select(piece => Damage(piece, random)));

            var template = Lower(engine, text);

            Assert.All(template.Unit.PartialCauses, cause =>
                Assert.True(cause.Error is null, $"{text}\n{cause.Error}")
            );
            Assert.All(template.Directives, directive =>
                Assert.InRange(directive.At.End, directive.At.Start, text.Length)
            );
        }
    }

    [Fact]
    public void Complete_elements_do_not_change_the_context_of_what_follows()
    {
        string[] elements =
        [
            "<p title='a > \"b\"'>it's</p>",
            "<input value=a disabled>",
            "<!-- <a href=\" -->",
            "<script>if (a < b) { f('</p>', /\"/); } // it's\n</script>",
            "<textarea><a href=\"</textarea>",
            "a < b",
        ];
        (string Text, HtmlContext Context)[] endings =
        [
            ("<p>", HtmlContext.Text),
            ("<a href=' ", HtmlContext.UrlStart),
            ("<A onClick=\"f('", HtmlContext.EventHandler),
            ("<p id=", HtmlContext.UnquotedAttribute),
            ("<script>f('a', ", HtmlContext.Script),
        ];
        var random = new Random(3);
        for (var sample = 0; sample < Samples; sample++)
        {
            var (ending, context) = endings[random.Next(endings.Length)];
            var tracker = new HtmlTracker();

            tracker.Read(string.Concat(random.GetItems(elements, random.Next(MaxPieces))) + ending);

            Assert.Equal(context, tracker.Context);
        }
    }

    private static Template Lower(Engine engine, string text)
    {
        var template = new Template("page.html", engine);
        TemplateLowering.Lower(template, text);
        return template;
    }

    /// <summary>Cuts a random range out of a text.</summary>
    private static string Damage(string text, Random random)
    {
        var start = random.Next(text.Length);
        return text.Remove(start, random.Next(text.Length - start + 1));
    }
}
