using Keel.Platform.Documents;

namespace Keel.Settings.Sections;

/// <param name="Keys">From the name of an action to the keys for it.</param>
public sealed record TerminalSettings(bool Animates, DataMap Keys)
{
    internal static TerminalSettings Read(DataMap map)
    {
        var section = map.Section("terminal", "animate", "keys");
        return new(section["animate"]?.AsFlag() ?? true, section["keys"]?.AsMap() ?? DataMap.Empty);
    }
}
