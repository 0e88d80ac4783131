using System.Text;
using Keel.Platform.Files;
using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Remote.Access;
using Keel.Settings;

namespace Keel.Cli.Remote;

/// <summary>
/// Hands the user the links that pair a browser with <c>keel web</c>. Each link has its own one-time code.
/// </summary>
internal sealed class PairingLinks(Pairing pairing, Configuration configuration)
{
    private const string WhiteOnBlack = "\e[97;40m";
    private const string ResetColours = "\e[0m";

    public void PrintForThisMachine(string serverUrl)
    {
        var link = pairing.CreateLink(serverUrl);
        Output.Data(
            $"Open this link. It works once, within {Pairing.CodeLifetime.TotalMinutes} minutes:\n\n  {link}\n\n"
        );
    }

    public void PrintForPhone(Uri publicUrl)
    {
        var link = pairing.CreateLink(publicUrl.GetLeftPart(UriPartial.Authority));
        Output.Data($"On a phone, scan this or open {link}\n\n{DrawQrCode(link)}\n");
    }

    /// <summary>
    /// Any user of the machine can read a program's arguments. So the browser is not given the link, but a private
    /// file that redirects to it.
    /// </summary>
    public void OpenInBrowser(string serverUrl)
    {
        var link = pairing.CreateLink(serverUrl);
        var page = $"<!doctype html><title>Keel</title><meta http-equiv=\"refresh\" content=\"0;url={link}\">";
        var file = Path.Join(configuration.Paths.ServerDir, "open.html");
        PrivateFile.Write(file, Encoding.UTF8.GetBytes(page));
        Browser.Open(new Uri(file), configuration.Variables);
    }

    /// <summary>
    /// A character is about twice as tall as it is wide, so each line of text draws two rows of the code. Block
    /// characters draw the light squares, and spaces the dark ones. If colour is allowed, the code is drawn white on
    /// black, so that it can be scanned in any terminal theme.
    /// </summary>
    private string DrawQrCode(string link)
    {
        var hasColour = Stdio.Output.IsTerminal && Output.AllowsColour(configuration.Variables);
        var drawing = new StringBuilder();
        foreach (var rows in Pairing.DrawQrCode(link).Chunk(2))
        {
            var blocks = new StringBuilder();
            foreach (var (column, isUpperDark) in rows[0].Index())
            {
                var isLowerDark = rows.Length == 2 && rows[1][column];
                blocks.Append(ChooseBlock(isUpperDark, isLowerDark));
            }

            drawing.Append(hasColour ? $"  {WhiteOnBlack}{blocks}{ResetColours}\n" : $"  {blocks}\n");
        }

        return drawing.ToString();
    }

    private static char ChooseBlock(bool isUpperDark, bool isLowerDark)
    {
        if (isUpperDark)
        {
            return isLowerDark ? ' ' : '▄';
        }

        return isLowerDark ? '▀' : '█';
    }
}
