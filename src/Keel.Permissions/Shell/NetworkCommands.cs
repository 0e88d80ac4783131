namespace Keel.Permissions.Shell;

/// <summary>
/// Finds the hosts that curl, wget and git reach, so that a rule against a host also applies to these commands.
/// </summary>
internal static class NetworkCommands
{
    public static IEnumerable<string> Hosts(ShellCommand normalised)
    {
        if (normalised.Name is not ("curl" or "wget" or "git"))
        {
            yield break;
        }

        foreach (var argument in normalised.Arguments)
        {
            var address = AsAddress(argument, normalised.Name);
            if (Uri.TryCreate(address, UriKind.Absolute, out var uri) && LooksLikeHost(uri.Host))
            {
                yield return uri.Host;
            }
        }
    }

    private static string AsAddress(string argument, string program)
    {
        // curl and wget treat a name without a scheme as a host. To git, such a name is a remote, a branch or a file.
        var mayBeBareHost = program != "git" && !argument.Contains("://") && !ArgumentSyntax.IsOption(argument);
        return mayBeBareHost ? $"http://{argument}" : argument.Replace("--url=", "");
    }

    // This leaves out most values of options, such as POST, which would parse as hosts too.
    private static bool LooksLikeHost(string host) => host.Contains('.') || host == "localhost";
}
