using System.CommandLine;

namespace Keel.Cli.Options;

/// <summary>Creates the kinds of flag that many commands have.</summary>
internal static class CommonOptions
{
    /// <summary>A flag that is on or off. It never takes the next word as its value.</summary>
    public static Option<bool> Switch(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Model() =>
        new("--model")
        {
            Description = "provider/model[@variant], or the name of a pool (KEEL_MODEL).",
            HelpName = "REF",
        };

    public static Option<bool> Json() => Switch("--json", "Print JSON.");

    /// <summary>Adds flags to a command, in the order in which its help lists them.</summary>
    public static void AddOptions(this Command command, params IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            command.Options.Add(option);
        }
    }
}
