using System.CommandLine;

namespace Keel.Cli.Options;

internal static class Switch
{
    /// <summary>A flag that never takes the next word for its value.</summary>
    public static Option<bool> Of(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Model() =>
        new("--model")
        {
            Description = "provider/model[@variant], or the name of a pool (KEEL_MODEL).",
            HelpName = "REF",
        };

    public static Option<bool> Json() => Of("--json", "Print JSON.");
}
