using Keel.Platform.Documents;

namespace Keel.Settings.Sections;

/// <summary>The section <c>terminal</c>.</summary>
/// <param name="Keys">Maps the name of an action to the keys that the user has bound to it.</param>
public sealed record TerminalSettings(bool Animates, DataMap Keys)
{
    internal static TerminalSettings Read(DataMap settings)
    {
        var terminal = settings.Section("terminal", "animate", "keys");
        var animates = terminal["animate"]?.AsFlag() ?? true;
        var keys = terminal["keys"]?.AsMap() ?? DataMap.Empty;
        return new TerminalSettings(animates, keys);
    }
}
