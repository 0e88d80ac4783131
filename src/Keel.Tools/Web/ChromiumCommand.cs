using Keel.Agent.Tools;
using Keel.Settings;

namespace Keel.Tools.Web;

/// <summary>Finds an installed Chromium, and writes the command that starts it headless.</summary>
internal static class ChromiumCommand
{
    /// <summary>
    /// Chromium uses file descriptors 3 and 4 for its debugging pipe, so this shell script moves stdin and stdout to
    /// those descriptors.
    /// </summary>
    private const string MovePipes = """exec "$@" 3<&0 4>&1 </dev/null >&2""";

    private static readonly string[] ProgramNames =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "microsoft-edge",
        "brave-browser",
    ];

    private static readonly string[] MacApplications = ["Chromium", "Google Chrome", "Microsoft Edge", "Brave Browser"];

    /// <exception cref="ToolException">No browser can be started here.</exception>
    public static List<string> Create(Configuration configuration, string profileFolder)
    {
        List<string> words =
        [
            "/bin/sh",
            "-c",
            MovePipes,
            "sh",
            FindProgram(configuration),
            "--headless",
            "--remote-debugging-pipe",
            $"--user-data-dir={profileFolder}",
            "--window-size=1280,800",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-extensions",
            "--disable-dev-shm-usage",
            "--block-new-web-contents",
        ];

        // Chromium refuses to start as root with its own sandbox on.
        if (Environment.IsPrivilegedProcess)
        {
            words.Add("--no-sandbox");
        }

        return words;
    }

    private static string FindProgram(Configuration configuration)
    {
        if (OperatingSystem.IsWindows())
        {
            throw new ToolException("The Browser tool does not work on Windows. Use WebFetch.");
        }

        var onPath = ProgramNames.Select(configuration.Variables.FindProgram).OfType<string>();
        var applications = MacApplications.Select(name => $"/Applications/{name}.app/Contents/MacOS/{name}");
        return configuration.Tools.Browser
            ?? onPath.FirstOrDefault()
            ?? applications.FirstOrDefault(File.Exists)
            ?? throw new ToolException(
                "No Chromium is installed. The user can install one, or name it in browser.command."
            );
    }
}
