using System.Diagnostics.CodeAnalysis;
using Keel.Agent.Context;
using Keel.Agent.Tools;

namespace Keel.Tools.Web;

/// <summary>Parses the addresses that the web tools deal with, which are only ever HTTP or HTTPS.</summary>
internal static class WebAddress
{
    /// <summary>Parses an address that is about to be requested.</summary>
    /// <exception cref="ToolException">It is no web address, or it would send a credential.</exception>
    public static Uri Parse(string text)
    {
        if (!TryParse(text, out var url) || url.UserInfo is not "" || Secrets.FindPlaceholder(text) is not null)
        {
            throw new ToolException(
                "An address starts with http:// or https://, and holds no user name, password or secret."
            );
        }

        return url;
    }

    /// <summary>Checks only that the text is an absolute web address.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out Uri? url) =>
        Uri.TryCreate(text, UriKind.Absolute, out url) && IsWeb(url);

    public static bool IsWeb(Uri url) => url.Scheme is "http" or "https";
}
