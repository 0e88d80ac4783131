using System.CommandLine;
using System.Text;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Platform.Files;

namespace Keel.Cli.Commands;

/// <summary><c>keel export [ID]</c>.</summary>
internal sealed class ExportCommand(GlobalOptions global)
{
    private readonly Argument<string?> _id = new("ID")
    {
        Description = "Default: this folder's latest session.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _format = new Option<string>("--format")
    {
        Description = "Default: markdown, or json for a file that ends in .json.",
    }.AcceptOnlyFromAmong("markdown", "json");
    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = "Write to this file, which only you can read.",
        HelpName = "FILE",
    };
    private readonly Option<bool> _json = Switch.Json();

    public Command Build()
    {
        Command command = new("export", "Write a session as Markdown or JSON.") { _id, _format, _out, _json };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var transcript = new SessionExport(
            new SessionStore(global.Read(parsed), TimeProvider.System).Find(parsed.GetValue(_id)),
            Output.Warning
        );
        var isJson =
            parsed.GetValue(_json)
            || (parsed.GetValue(_format) ?? Path.GetExtension(parsed.GetValue(_out))) is "json" or ".json";
        if (parsed.GetValue(_out) is not { } file)
        {
            transcript.Write(isJson, Output.Data);
            return;
        }

        var path = ResolvedPath.From(file, Environment.CurrentDirectory).Real;
        _ = Path.Exists(path) ? RegularFile.Require(path) : default;
        PrivateFile.Write(path, export =>
            transcript.Write(isJson, text => export.Append(Encoding.UTF8.GetBytes(text)))
        );
    }
}
