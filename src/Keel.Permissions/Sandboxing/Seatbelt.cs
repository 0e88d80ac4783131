using System.Text;
using Keel.Platform.Files;

namespace Keel.Permissions.Sandboxing;

/// <summary>
/// The sandbox of macOS. It turns a policy into a profile for <c>sandbox-exec</c>, in which a later rule overrides an
/// earlier one.
/// </summary>
internal static class Seatbelt
{
    public const string Program = "/usr/bin/sandbox-exec";

    // A command may read files and start programs. It cannot signal or inspect a process outside its sandbox.
    private const string ProcessRules = """
        (version 1)
        (deny default)
        (allow file-read* process-exec process-fork sysctl-read user-preference-read ipc-posix-sem ipc-posix-shm)
        (deny sysctl-read (sysctl-name-prefix "kern.procargs"))
        (allow signal process-info* (target same-sandbox))
        (allow iokit-open (iokit-registry-entry-class "RootDomainUserClient"))

        """;

    // No service here starts programs or holds secrets, so `open`, AppleScript and the keychain are out of reach.
    private const string ServiceRules =
        "(allow mach-lookup"
        + """ (global-name "com.apple.system.opendirectoryd.libinfo")"""
        + """ (global-name "com.apple.system.opendirectoryd.membership")"""
        + """ (global-name "com.apple.bsd.dirhelper")"""
        + "\n "
        + """ (global-name "com.apple.system.notification_center")"""
        + """ (global-name "com.apple.logd")"""
        + """ (global-name "com.apple.PowerManagement.control")"""
        + ")\n";

    private const string DeviceRules =
        "(allow file-write-data file-ioctl"
        + """ (literal "/dev/null") (literal "/dev/zero") (literal "/dev/stdout") (literal "/dev/stderr")"""
        + """ (literal "/dev/dtracehelper") (subpath "/dev/fd")"""
        + ")\n";

    // A command may make a local socket. The rules for paths decide which ones it can connect to.
    private const string LocalSocketRules = "(allow system-socket (socket-domain AF_UNIX))\n";

    // These rules allow access only to IP addresses and the DNS resolver. The local sockets of Docker and of agents
    // stay closed.
    private const string NetworkRules = """
        (allow network-outbound (remote ip "*:*") (literal "/private/var/run/mDNSResponder"))
        (allow network-bind network-inbound (local ip "*:*"))
        (allow system-socket)

        """;

    // The services that hold the network's settings and check certificates.
    private const string NetworkServiceRules =
        "(allow mach-lookup"
        + """ (global-name "com.apple.SystemConfiguration.configd")"""
        + """ (global-name "com.apple.SystemConfiguration.DNSConfiguration")"""
        + """ (global-name "com.apple.networkd")"""
        + "\n "
        + """ (global-name "com.apple.trustd.agent")"""
        + """ (global-name "com.apple.ocspd")"""
        + ")\n";

    public static List<string> Arguments(SandboxPolicy policy)
    {
        var profile = new Profile();
        profile.AddRules(ProcessRules + ServiceRules + DeviceRules + LocalSocketRules);
        if (policy.HasNetwork)
        {
            profile.AddRules(NetworkRules + NetworkServiceRules);
        }

        string[] writable = [.. policy.Writable, policy.Temporary];
        profile.AddPathRules("allow file-write* network-bind network-inbound network-outbound", "subpath", writable);
        profile.AddPathRules("deny file-write*", "subpath", policy.ReadOnly);
        profile.AddPathRules("deny file-read* file-write* network-outbound", "subpath", policy.Hidden);
        profile.AddPathRules("deny file-write-unlink", "literal", FoldersToKeepInPlace(policy, writable));
        return profile.ToArguments();
    }

    /// <summary>
    /// The writable folders that must not be renamed. Seatbelt matches rules by path, so renaming a parent folder of a
    /// protected path would remove the protection.
    /// </summary>
    private static IEnumerable<string> FoldersToKeepInPlace(SandboxPolicy policy, string[] writable)
    {
        var aboveProtected = policy.ReadOnly.Concat(policy.Hidden).SelectMany(Parents);
        var pinnedAndAbove = policy.Pinned.SelectMany(folder => Parents(folder).Prepend(folder));
        return aboveProtected.Concat(pinnedAndAbove).Where(IsWritable);

        bool IsWritable(string folder) =>
            Array.Exists(writable, root => PathStyle.ExactlyBelow(root, folder) is not null);
    }

    private static IEnumerable<string> Parents(string path) => Paths.Upwards(path).Skip(1);

    /// <summary>A profile being written. Each path is passed as a parameter, so that no name can add a rule.</summary>
    private sealed class Profile
    {
        private readonly StringBuilder _text = new();
        private readonly List<string> _definitions = [];

        public void AddRules(string rules) => _text.Append(rules);

        /// <summary>
        /// Adds a separate rule for each path. A single rule for all of them would cover everything if the list were
        /// empty.
        /// </summary>
        /// <param name="filter">
        /// <c>subpath</c> covers a path and everything below it. <c>literal</c> covers only the path.
        /// </param>
        public void AddPathRules(string action, string filter, IEnumerable<string> paths)
        {
            foreach (var path in paths.Distinct())
            {
                var parameter = $"P{_definitions.Count}";
                _text.Append($"({action} ({filter} (param \"{parameter}\")))\n");
                _definitions.Add($"-D{parameter}={path}");
            }
        }

        public List<string> ToArguments() => ["-p", _text.ToString(), .. _definitions, "--"];
    }
}
