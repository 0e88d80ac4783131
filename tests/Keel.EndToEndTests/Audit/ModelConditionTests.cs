namespace Keel.EndToEndTests.Audit;

/// <summary>
/// The conditions of users' library models. Most tests pass many values to one function, which a model reports under
/// some condition, and compare the values that were reported.
/// </summary>
public sealed class ModelConditionTests : IDisposable
{
    private const string ModelPath = ".keel/rules/shop.yaml";

    private const string Definitions = """
        import shop

        class Basket:
            pass

        def run(unknown):
        """;

    /// <summary>The arguments of the calls. The first call has none.</summary>
    private static readonly string[] Arguments =
    [
        "",
        "''",
        "'md5'",
        "'MD5'",
        "'[md5'",
        "False",
        "unknown",
        "'to:' + unknown",
        "unknown + '.sh'",
        "['ls', 'md5']",
        "{'where': shop.FAST}",
        "Basket()",
        "lambda: 1",
        "shop.FAST",
    ];

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("{ equals: md5 }", "'md5'")]
    [InlineData("{ equals: false }", "False")]
    [InlineData("{ equals: False }", "False")]
    [InlineData("{ equals: md5, ignore_case: true }", "'md5'", "'MD5'")]
    [InlineData("{ one_of: [MD5, 'false'] }", "'MD5'", "False")]
    [InlineData("{ starts_with: [md, 'to:'] }", "'md5'", "'to:' + unknown")]
    [InlineData("{ ends_with: .sh }", "unknown + '.sh'")]
    [InlineData("{ contains: d5 }", "'md5'", "'[md5'")]
    [InlineData(@"{ matches: '^md\d$', ignore_case: true }", "'md5'", "'MD5'")]
    [InlineData(@"{ matches: '^\p{Unknown}\.' }", "unknown + '.sh'")]
    [InlineData("{ empty: true }", "''")]
    [InlineData("{ constant: true }", "''", "'md5'", "'MD5'", "'[md5'", "False")]
    [InlineData("{ constant: false, has_known_text: true }", "'to:' + unknown", "unknown + '.sh'")]
    [InlineData("{ starts_unknown: true, has_known_text: true }", "unknown + '.sh'")]
    [InlineData("{ known_start: 'to:' }", "'to:' + unknown")]
    [InlineData("{ contains: md5, not: { starts_with: '[' } }", "'md5'")]
    public void A_test_of_text_holds_for_the_texts_that_it_names(string condition, params string[] expected) =>
        Assert.Equal(expected, ReportedArguments("when", condition));

    [Theory]
    [InlineData("{ is: list }", "['ls', 'md5']")]
    [InlineData("{ is: [map, function] }", "{'where': shop.FAST}", "lambda: 1")]
    [InlineData("{ is: object }", "Basket()")]
    [InlineData("{ is: library, mentions: shop }", "shop.FAST")]
    [InlineData("{ type: [Basket, shop.FAST] }", "Basket()", "shop.FAST")]
    [InlineData("{ from: { starts_with: [Basket, shop.] } }", "shop.FAST")]
    [InlineData("{ has_key: where }", "{'where': shop.FAST}")]
    [InlineData("{ first_item: ls }", "['ls', 'md5']")]
    [InlineData("{ first_item: md5 }")]
    [InlineData("{ mentions: md5 }", "'md5'", "'[md5'", "['ls', 'md5']")]
    [InlineData("{ mentions: FAST }", "{'where': shop.FAST}", "shop.FAST")]
    [InlineData("[{ is: list }, { equals: md5 }]", "'md5'", "['ls', 'md5']")]
    public void A_test_of_a_value_holds_for_the_values_that_it_names(string condition, params string[] expected) =>
        Assert.Equal(expected, ReportedArguments("when", condition));

    [Fact]
    public void No_condition_holds_for_an_argument_that_is_left_out() =>
        Assert.Equal([""], ReportedArguments("unless", "{ is: given }"));

    [Theory]
    [InlineData("'^md5$'", "'md5'")]
    [InlineData("false", "False")]
    [InlineData(@"'^to:\x00$'", "'to:' + unknown")]
    [InlineData(@"'^\['", "'[md5'", "['ls', 'md5']")]
    [InlineData(@"'^\[ls md5 \x00$'", "['ls', 'md5']")]
    [InlineData(@"'^\{where @FAST$'", "{'where': shop.FAST}")]
    [InlineData(@"'^@(Basket|shop\.FAST)$'", "Basket()", "shop.FAST")]
    [InlineData("'^=>$'", "lambda: 1")]
    public void A_regular_expression_in_the_older_notation_sees_the_encoding_of_a_value(
        string condition,
        params string[] expected
    ) => Assert.Equal(expected, ReportedArguments("when", condition));

    [Fact]
    public void A_model_file_in_the_older_notation_finds_flows()
    {
        _world.Write(
            ModelPath,
            """
            version: 1
            language: python
            models:
              - {match: "@.shop.task.$parameter", unless: {0: "^int$", 2: "^context$"}, source: remote}
              - {match: "shop.run shop.spawn", when: {shell: "^true$"}, unless: {0 args: '^\['}, sink: command}
            """
        );

        Assert.Equal(["5 command-injection"], AuditTask());
    }

    [Fact]
    public void The_same_file_in_named_conditions_finds_the_same_flows()
    {
        _world.Write(
            ModelPath,
            """
            version: 1
            language: python
            models:
              - match: "@.shop.task.$parameter"
                unless:
                  parameter_type:
                    equals: int
                  parameter_name:
                    equals: context
                source: remote

              - match:
                  - shop.run
                  - shop.spawn
                when:
                  shell:
                    equals: true
                unless:
                  0 args:
                    is: list
                sink: command
            """
        );

        Assert.Equal(["5 command-injection"], AuditTask());
    }

    [Fact]
    public void A_model_can_add_a_naming_convention_for_generated_accessors()
    {
        _world.Write(
            "Shop.java",
            """
            class Order { String note; String shelf; }
            class Shop {
              void handle(javax.servlet.http.HttpServletRequest request) throws Exception {
                Order order = new Order();
                order.setNote(request.getParameter("note"));
                Runtime.getRuntime().exec(order.getNote());
                Runtime.getRuntime().exec(order.getShelf());
                Runtime.getRuntime().exec(order.fetchNote());
                Runtime.getRuntime().exec(order.fetchShelf());
              }
            }
            """
        );
        _world.Write(
            ModelPath,
            """
            models:
              - match: $generated-accessor
                when:
                  function_name:
                    starts_with: fetch
                does: get-member
            """
        );

        Assert.Equal(["6", "8"], _world.Audit().Rows("findings", "line"));
    }

    [Theory]
    [InlineData("", "a condition needs a test. Add one below the operand, such as 'is: list'.")]
    [InlineData("{}", "this condition tests nothing. Add a test")]
    [InlineData("{ start_with: a }", "unknown key 'start_with'. Did you mean 'starts_with'")]
    [InlineData("{ type: { is: list } }", "unknown key 'is'.")]
    [InlineData("{ is: lists }", "'lists' is not a valid value. Did you mean 'list'")]
    [InlineData("{ constant: maybe }", "expected true or false, but found 'maybe'.")]
    [InlineData("{ equals: null }", "'equals' has no value. Give it one, in quotes if it is null or ~.")]
    [InlineData("{ equals: [a, b] }", "'equals' allows one text only. List several under 'one_of' alone.")]
    [InlineData("[a, b]", "each alternative of a condition is a test, such as 'is: list'.")]
    [InlineData("{ type: Basket, ignore_case: true }", "'ignore_case' has no effect here. Put it beside a test")]
    [InlineData("{ matches: '(' }", "this is not a valid regular expression.")]
    [InlineData("'('", "this is not a valid regular expression.")]
    public void A_mistake_in_a_condition_is_reported_with_its_line(string condition, string expected)
    {
        WriteReportingModel("when", condition);

        Assert.Contains($"shop.yaml:5: {expected}", _world.Keel("audit").Exits(2).Error);
    }

    private void WriteReportingModel(string key, string condition) =>
        _world.Write(
            ModelPath,
            $"""
            models:
              - match: shop.check
                reports: predictable-random
                {key}:
                  0: {condition}
            """
        );

    /// <summary>The arguments for which a model with this condition on its first operand applies.</summary>
    private List<string> ReportedArguments(string key, string condition)
    {
        WriteReportingModel(key, condition);
        var calls = Arguments.Select(argument => $"    shop.check({argument})\n");
        _world.Write("app.py", Definitions + "\n" + string.Concat(calls));

        var lineOfFirstCall = Definitions.Split('\n').Length + 1;
        var lines = _world.Audit().Rows("findings", "line").Select(int.Parse).Order();
        return [.. lines.Select(line => Arguments[line - lineOfFirstCall])];
    }

    /// <summary>Audits a task in which only the first call meets all conditions.</summary>
    private List<string> AuditTask()
    {
        _world.Write(
            "app.py",
            """
            import shop

            @shop.task
            def restock(name, count: int, context):
                shop.spawn(name, shell=True)
                shop.run(name)
                shop.run(['ls', name], shell=True)
                shop.run(count, shell=True)
                shop.run(context, shell=True)
            """
        );
        return _world.Audit().Rows("findings", "line rule");
    }
}
