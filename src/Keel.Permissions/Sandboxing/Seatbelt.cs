using System.Text;
using Keel.Platform.Files;

namespace Keel.Permissions.Sandboxing;

/// <summary>The sandbox of macOS: a policy as a profile for <c>sandbox-exec</c>, in which a later rule overrides an earlier one.</summary>
internal static class Seatbelt
{
    public const string Program = "/usr/bin/sandbox-exec";

    // No service that starts programs or holds secrets is listed, so `open`, AppleScript and the keychain are out of reach.
    private const string Base = """
        (version 1)
        (deny default)
        (allow file-read* process-exec process-fork sysctl-read user-preference-read ipc-posix-sem ipc-posix-shm)
        (deny sysctl-read (sysctl-name-prefix "kern.procargs"))
        (allow signal process-info* (target same-sandbox))
        (allow iokit-open (iokit-registry-entry-class "RootDomainUserClient"))
        (allow mach-lookup (global-name "com.apple.system.opendirectoryd.libinfo") (global-name "com.apple.system.opendirectoryd.membership") (global-name "com.apple.bsd.dirhelper")
          (global-name "com.apple.system.notification_center") (global-name "com.apple.logd") (global-name "com.apple.PowerManagement.control"))
        (allow file-write-data file-ioctl (literal "/dev/null") (literal "/dev/zero") (literal "/dev/stdout") (literal "/dev/stderr") (literal "/dev/dtracehelper") (subpath "/dev/fd"))
        (allow system-socket (socket-domain AF_UNIX))

        """;

    // Addresses only: the sockets of Docker and of agents stay closed.
    private const string Network = """
        (allow network-outbound (remote ip "*:*") (literal "/private/var/run/mDNSResponder"))
        (allow network-bind network-inbound (local ip "*:*"))
        (allow system-socket)
        (allow mach-lookup (global-name "com.apple.SystemConfiguration.configd") (global-name "com.apple.SystemConfiguration.DNSConfiguration") (global-name "com.apple.networkd")
          (global-name "com.apple.trustd.agent") (global-name "com.apple.ocspd"))

        """;

    /// <summary>Each path is a parameter, so that no name can add to the profile.</summary>
    public static List<string> Arguments(SandboxPolicy policy)
    {
        var profile = new StringBuilder(Base).Append(policy.HasNetwork ? Network : "");
        List<string> paths = [];
        string[] writable = [.. policy.Writable, policy.Temporary];
        Add("allow file-write* network-bind network-inbound network-outbound", "subpath", writable);
        Add("deny file-write*", "subpath", policy.ReadOnly);
        Add("deny file-read* file-write* network-outbound", "subpath", policy.Hidden);

        // Rules go by name, so renaming a folder above a guarded path would take it out from under its rule.
        var above = policy
            .ReadOnly.Concat(policy.Hidden)
            .SelectMany(Parents)
            .Concat(policy.Pinned.SelectMany(folder => Parents(folder).Prepend(folder)));
        Add(
            "deny file-write-unlink",
            "literal",
            above.Where(folder => Array.Exists(writable, root => PathStyle.ExactlyBelow(root, folder) is not null))
        );
        return ["-p", profile.ToString(), .. paths.Select((path, index) => $"-DP{index}={path}"), "--"];

        // A rule without a filter would cover everything.
        void Add(string rule, string filter, IEnumerable<string> subjects)
        {
            foreach (var path in subjects.Distinct())
            {
                profile.Append($"({rule} ({filter} (param \"P{paths.Count}\")))\n");
                paths.Add(path);
            }
        }
    }

    private static IEnumerable<string> Parents(string path) => Paths.Upwards(path).Skip(1);
}
