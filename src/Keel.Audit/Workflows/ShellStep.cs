using System.Text;
using System.Text.RegularExpressions;
using Keel.Audit.Matching.Settings;
using Keel.Audit.Rules;
using Keel.Syntax;

namespace Keel.Audit.Workflows;

/// <summary>
/// Follows text through the shell script of one step, into the outputs and environment variables that it sets for later
/// steps. The script is read from top to bottom, as if every branch were taken. Each interpolation is first replaced by
/// a shell variable of its own, which makes the script valid shell.
/// </summary>
internal sealed partial class ShellStep(WorkflowScope scope, Setting script, StepResults results)
{
    /// <summary>Keeps a script that is very slow to parse from holding up the audit.</summary>
    private static readonly TimeSpan ParseLimit = TimeSpan.FromSeconds(10);

    /// <summary>Deeper than any script that is written by hand, and shallow enough for the stack.</summary>
    private const int MaxDepth = 64;

    private readonly WorkflowModel _model = WorkflowModel.Instance;
    private readonly Site _site = scope.SiteOf(script);
    private readonly Dictionary<string, Influence?> _variables = [];

    /// <summary>
    /// The name whose value is being written on several lines, between <c>name&lt;&lt;END</c> and its end.
    /// </summary>
    private string? _multilineName;

    public void Run()
    {
        if (script.Value is null || !SetsResult().IsMatch(script.Value))
        {
            return;
        }

        using var tree = SyntaxTree.Parse(Grammar.Bash, ReplaceInterpolations(script.Value), ParseLimit);
        Visit(tree.Root, destination: null, depth: 0);
    }

    private static string NameOf(SyntaxNode command) => command["name"].Text;

    [GeneratedRegex("GITHUB_OUTPUT|GITHUB_ENV|::set-output")]
    private static partial Regex SetsResult();

    /// <summary>
    /// Matches the start of a line such as <c>name=value</c> or <c>name&lt;&lt;END</c>, in any quotes.
    /// </summary>
    [GeneratedRegex("""^["']?(?<name>[\w-]+)["']?(?:=|(?<multiline><<))""")]
    private static partial Regex ResultLine();

    /// <summary>Matches the older way to set an output, which is to print a command.</summary>
    [GeneratedRegex(@"::set-output name=(?<name>[\w-]+)::")]
    private static partial Regex SetOutputCommand();

    private string ReplaceInterpolations(string text)
    {
        var replaced = new StringBuilder();
        var copiedUpTo = 0;
        foreach (var interpolation in Interpolation.FindAll(scope.File, script))
        {
            var name = $"interpolation_{interpolation.Start}";
            _variables[name] = scope.InfluenceOn(interpolation);
            replaced.Append(text[copiedUpTo..interpolation.Start]).Append("${").Append(name).Append('}');
            copiedUpTo = interpolation.Start + interpolation.Length;
        }

        return replaced.Append(text[copiedUpTo..]).ToString();
    }

    /// <param name="destination">The results that the standard output is appended to, if any.</param>
    private void Visit(SyntaxNode node, ResultKind? destination, int depth)
    {
        if (depth > MaxDepth)
        {
            return;
        }

        switch (node.Kind)
        {
            case "variable_assignment":
                Assign(node, depth);
                return;
            case "binary_expression" when node["operator"].Text == "=~":
                TrustTestedVariables(node["left"]);
                return;
            case "command" when NameOf(node) is "echo" or "printf":
                Print(node, destination, depth);
                return;
            case "command" when destination is not null && _multilineName is not null:
                results.Add(destination.Value, _multilineName, InfluenceOnOutput(node, depth), _site);
                return;
            case "redirected_statement":
                destination = DestinationIn(node.Fields("redirect"));
                break;
            case "pipeline" when NameOf(node.Last) == "tee":
                destination = DestinationIn(node.Last.Fields("argument"));
                break;
        }

        foreach (var part in node.Parts())
        {
            Visit(part, destination, depth + 1);
        }
    }

    /// <summary>An assignment inside another statement may not run, so a stronger earlier influence remains.</summary>
    private void Assign(SyntaxNode assignment, int depth)
    {
        var name = assignment["name"].Text;
        var alwaysRuns = assignment.Parent.Kind == "program";
        var earlier = alwaysRuns ? null : _variables.GetValueOrDefault(name);
        _variables[name] = Influence.Strongest(InfluenceOn(assignment["value"], depth), earlier);
    }

    private static ResultKind? DestinationIn(List<SyntaxNode> files)
    {
        if (files.Exists(file => file.Text.Contains("GITHUB_OUTPUT")))
        {
            return ResultKind.Output;
        }

        return files.Exists(file => file.Text.Contains("GITHUB_ENV")) ? ResultKind.Variable : null;
    }

    /// <summary>A variable that is tested against a regular expression is taken to have been validated.</summary>
    private void TrustTestedVariables(SyntaxNode tested)
    {
        foreach (var variable in tested.Descendants("variable_name"))
        {
            _variables[variable.Text] = Influence.Unchecked;
        }
    }

    private void Print(SyntaxNode command, ResultKind? destination, int depth)
    {
        var influence = InfluenceOnParts(command, depth);
        if (SetOutputCommand().Match(command.Text) is { Success: true } setOutput)
        {
            results.Add(ResultKind.Output, setOutput.Groups["name"].Value, influence, _site);
            return;
        }

        if (destination is not { } kind)
        {
            return;
        }

        var firstText = command.Fields("argument").Find(argument => !argument.Span.StartsWith('-'));
        var line = ResultLine().Match(firstText.Text);
        var name = line.Success ? line.Groups["name"].Value : _multilineName;
        if (line.Success)
        {
            _multilineName = line.Groups["multiline"].Success ? name : null;
        }

        if (name is not null)
        {
            results.Add(kind, name, influence, _site);
        }
    }

    private Influence? InfluenceOn(SyntaxNode word, int depth)
    {
        if (depth > MaxDepth)
        {
            return Influence.Unchecked;
        }

        return word.Kind switch
        {
            "variable_name" => InfluenceOnVariable(word.Text),
            "command_substitution" => InfluenceOnOutput(word, depth),
            "arithmetic_expansion" => null,
            "expansion" when _model.CleaningCommand.IsMatch(word.Span) => null,
            _ => InfluenceOnParts(word, depth),
        };
    }

    private Influence? InfluenceOnParts(SyntaxNode node, int depth) =>
        Influence.Strongest(node.Parts().Select(part => InfluenceOn(part, depth + 1)));

    private Influence? InfluenceOnVariable(string name) =>
        _variables.TryGetValue(name, out var assigned) ? assigned : scope.InfluenceOnVariable(name, _site);

    /// <summary>
    /// The influence on what some commands print. Each is taken to read the output of the one before.
    /// </summary>
    private Influence? InfluenceOnOutput(SyntaxNode commands, int depth)
    {
        if (_model.CleaningCommand.IsMatch(commands.Span))
        {
            return null;
        }

        var influence = InfluenceOnParts(commands, depth);
        foreach (var command in commands.Descendants("command"))
        {
            influence = InfluenceAfter(command, influence);
        }

        return influence;
    }

    private Influence? InfluenceAfter(SyntaxNode command, Influence? input)
    {
        var name = NameOf(command);
        if (_model.SourceCommand.IsMatch(command.Span))
        {
            // Which commits or pull requests the command is asked about is not known.
            return scope.GitHub.Fetched(_site, $"{name} prints text that a stranger may write").AtMost(Severity.Medium);
        }

        if (_model.CopyingCommands.Contains(name))
        {
            return input;
        }

        return _model.FilteringCommands.Contains(name) ? input?.AtMost(Severity.Medium) : null;
    }
}
