using System.CommandLine;
using System.Text;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Platform.Files;

namespace Keel.Cli.Commands;

/// <summary><c>keel export [ID]</c>, which writes a stored session as Markdown or JSON.</summary>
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
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Build()
    {
        Command command = new("export", "Write a session as Markdown or JSON.") { _id, _format, _out, _json };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var store = new SessionStore(global.ReadSilently(parsed), TimeProvider.System);
        var session = store.Find(parsed.GetValue(_id));
        var export = new SessionExport(session, Output.Warning);
        var isJson = WantsJson(parsed);

        if (parsed.GetValue(_out) is not { } destination)
        {
            export.Write(isJson, Output.Data);
            return;
        }

        // Writing replaces the destination, so it must be a regular file and not a device or a pipe.
        var path = ResolvedPath.From(destination, Environment.CurrentDirectory).Real;
        if (Path.Exists(path))
        {
            RegularFile.Require(path);
        }

        PrivateFile.Write(path, file => export.Write(isJson, text => file.Append(Encoding.UTF8.GetBytes(text))));
    }

    private bool WantsJson(ParseResult parsed)
    {
        if (parsed.GetValue(_json))
        {
            return true;
        }

        if (parsed.GetValue(_format) is { } format)
        {
            return format == "json";
        }

        return Path.GetExtension(parsed.GetValue(_out)) == ".json";
    }
}
