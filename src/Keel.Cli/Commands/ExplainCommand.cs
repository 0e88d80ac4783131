using System.CommandLine;
using Keel.Cli.Options;
using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Permissions.Shell;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel permissions explain CALL</c>. It runs neither the call nor any hook.</summary>
internal sealed class ExplainCommand(GlobalOptions global)
{
    private readonly Argument<string> _call = new("CALL")
    {
        Description =
            "Such as 'Bash(git push)', 'Edit(src/a.py)', 'WebFetch(https://example.com)' or mcp__server__tool.",
    };
    private readonly Option<bool> _json = Switch.Json();
    private readonly PermissionOptions _permissions = new();

    public Command Build()
    {
        Command command = new("explain", "Show the verdict on each part of a call, and the rule behind it.")
        {
            _call,
            _json,
        };
        _permissions.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var configuration = global.Load(parsed, _permissions.Read(parsed));
        var (tool, effect) = Describe(parsed.GetRequiredValue(_call).Trim(), configuration);
        var gate = new Gate(
            configuration,
            new RuleSet(configuration, Output.Warning),
            Path.Join(configuration.Paths.SessionCacheDir, "none")
        );
        var (whole, parts) = (gate.Judge(tool, effect), gate.Parts(tool, effect).ToList());
        Output.Data(parsed.GetValue(_json) ? Json(gate.Mode, whole, parts) : Text(gate.Mode, whole, parts));
        return ExitCode.Success;
    }

    private static (string Tool, Effect Effect) Describe(string call, Configuration configuration)
    {
        var (tool, argument) = call.Split('(', 2) is [var name, [.. var inside, ')']] ? (name, inside) : (call, "");
        string[] withArgument = ["Bash", "Read", "Grep", "Glob", "LS", "Edit", "MultiEdit", "Write", "WebFetch"];
        return (
            tool,
            tool switch
            {
                _ when !tool.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' or '.')
                        || tool is ""
                        || (argument is "" && withArgument.Contains(tool, StringComparer.OrdinalIgnoreCase)) =>
                    throw new UsageException(
                        $"'{SafeText.Clip(call, 80)}' is not a call. Write Tool(argument), such as 'Bash(git push)' or 'Edit(src/a.py)'."
                    ),
                "Bash" => new Effect.Run(
                    ShellScript.Parse(argument, configuration.Workspace, configuration.Variables.Home)
                ),
                "Read" or "Grep" or "Glob" or "LS" => new Effect.Read(Resolve()),
                "Agent" or "Skill" or "TodoWrite" or "ToolSearch" => new Effect.Internal(argument),
                "Edit" or "MultiEdit" or "Write" or "NotebookEdit" => new Effect.Write(Resolve()),
                "WebFetch" => new Effect.Fetch(
                    Uri.TryCreate(argument, UriKind.Absolute, out var uri) && uri.Host is not ""
                        ? uri.IdnHost
                        : argument.Replace("domain:", "")
                ),
                _ when Array.Find(withArgument, known => known.Equals(tool, StringComparison.OrdinalIgnoreCase))
                        is { } meant => throw new UsageException($"There is no tool '{tool}'. Did you mean {meant}?"),
                _ => new Effect.Use(argument),
            }
        );

        ResolvedPath Resolve() =>
            ResolvedPath.From(Paths.ExpandHome(argument, configuration.Variables.Home), configuration.Workspace);
    }

    private static string Text(PermissionMode mode, Verdict whole, List<Part> parts) =>
        string.Concat(
            parts.Select(part =>
                $"{DecisionLog.NameOf(part.Verdict.Decision), -6} {SafeText.OneLine(part.Text, 200)}\n       {SafeText.OneLine(part.Verdict.Reason)}\n"
            )
        )
        + $"\nVerdict in the mode '{mode.Name()}': {DecisionLog.NameOf(whole.Decision)}{(parts.Exists(part => part.Verdict == whole) || whole.MayRun ? "" : $", because {SafeText.OneLine(whole.Reason)}")}\n";

    private static string Json(PermissionMode mode, Verdict whole, List<Part> parts) =>
        Output.Json(json =>
        {
            json.WriteString("mode", mode.Name());
            Write(whole);
            json.Objects("parts", parts, part =>
            {
                json.WriteString("text", part.Text);
                Write(part.Verdict);
            });

            void Write(Verdict verdict)
            {
                json.WriteString("verdict", DecisionLog.NameOf(verdict.Decision));
                json.WriteString("reason", verdict.Reason);
            }
        });
}
