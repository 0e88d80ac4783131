using System.CommandLine;
using Keel.Cli.Options;
using Keel.Settings;

namespace Keel.Cli.Wiring;

/// <summary>Reads the settings of any folder afresh, with the flags of one command line on top.</summary>
internal sealed class SettingsReader(GlobalOptions global, ParseResult parsed, Flags flags)
{
    public Configuration Read(string folder, Action<string> warn) =>
        global.ReadWithoutTrustWarning(parsed, flags, folder, warn);

    /// <summary>Drops the warnings. Settings are read several times in a run, and warn only once.</summary>
    public Configuration ReadSilently(string folder) => Read(folder, _ => { });
}
